// Linear programs, on HiGHS, with the answers in Gurobi's conventions.
#include "stand_in.h"

extern "C" {
void* Highs_create();
void Highs_destroy(void*);
int Highs_setBoolOptionValue(void*, const char*, int);
int Highs_setIntOptionValue(void*, const char*, int);
int Highs_setDoubleOptionValue(void*, const char*, double);
int Highs_setStringOptionValue(void*, const char*, const char*);
int Highs_addCol(void*, double, double, double, int, const int*, const double*);
int Highs_addRow(void*, double, double, int, const int*, const double*);
int Highs_setBasis(void*, const int*, const int*);
int Highs_setCallback(void*, void (*)(int, const char*, const void*, int*, void*), void*);
int Highs_startCallback(void*, int);
int Highs_run(void*);
int Highs_getModelStatus(void*);
int Highs_getIntInfoValue(void*, const char*, int*);
double Highs_getObjectiveValue(void*);
int Highs_getSolution(void*, double*, double*, double*, double*);
int Highs_getBasis(void*, int*, int*);
int Highs_getDualRay(void*, int*, double*);
int Highs_getPrimalRay(void*, int*, double*);
}

namespace {

enum { AtLower, Basic, AtUpper };

void load(void* highs, Model& model) {
  const Problem& problem = model.current;
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);
  Highs_setStringOptionValue(highs, "presolve", "off");
  Highs_setIntOptionValue(highs, "simplex_strategy", model.parameter("method") == 0 ? 4 : 1);
  Highs_setDoubleOptionValue(highs, "small_matrix_value", 1e-12);
  Highs_setDoubleOptionValue(highs, "time_limit", model.parameter("timelimit"));
  Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", model.parameter("feasibilitytol"));
  Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", model.parameter("optimalitytol"));
  Highs_setCallback(
      highs,
      [](int, const char*, const void*, int* stop, void* data) {
        if (stop) *stop = static_cast<Model*>(data)->mustStop;
      },
      &model);
  Highs_startCallback(highs, 1);
  for (size_t j = 0; j < problem.cost.size(); j++)
    Highs_addCol(highs, problem.cost[j], problem.lower[j], problem.upper[j], 0, nullptr, nullptr);
  for (const Row& row : problem.rows) {
    std::vector<int> columns;
    Reals values;
    for (auto [column, value] : row.entries) columns.push_back(column), values.push_back(value);
    Highs_addRow(highs, row.lower(), row.upper(), columns.size(), columns.data(), values.data());
  }

  // Only the simplex methods start from the last basis.
  bool isWarm = !model.columnBasis.empty() && model.parameter("method") <= 1;
  model.columnBasis.resize(problem.cost.size(), AtLower), model.rowBasis.resize(problem.rows.size(), Basic);
  if (isWarm) Highs_setBasis(highs, model.columnBasis.data(), model.rowBasis.data());
}

Result read(void* highs, Model& model) {
  Reals ofColumns(model.current.cost.size()), ofRows(model.current.rows.size()), columnStatus, rowStatus;
  int hasRay = 0;
  switch (Highs_getModelStatus(highs)) {
    case 7:
      Highs_getSolution(highs, ofColumns.data(), nullptr, nullptr, ofRows.data());
      Highs_getBasis(highs, model.columnBasis.data(), model.rowBasis.data());
      for (int status : model.columnBasis)
        columnStatus.push_back(status == Basic ? 0 : status == AtLower ? -1 : status == AtUpper ? -2 : -3);
      for (int status : model.rowBasis) rowStatus.push_back(status == Basic ? 0 : -1);
      return {Optimal,
              {{"objval", {Highs_getObjectiveValue(highs) + model.current.offset}},
               {"x", ofColumns},
               {"pi", ofRows},
               {"vbasis", columnStatus},
               {"cbasis", rowStatus}}};
    case 8:
      // The manual's multipliers give a false inequality of sense <=: they are positive on <= rows, where HiGHS's are
      // negative.
      Highs_getDualRay(highs, &hasRay, ofRows.data());
      for (double& weight : ofRows) weight = -weight;
      return hasRay ? Result{Infeasible, {{"farkasdual", ofRows}}} : Result{Infeasible, {}};
    case 9:
      return {InfeasibleOrUnbounded, {}};
    case 10:
      Highs_getPrimalRay(highs, &hasRay, ofColumns.data());
      return hasRay ? Result{Unbounded, {{"unbdray", ofColumns}}} : Result{Unbounded, {}};
    case 13:
      return {TimeLimit, {}};
    case 17:
      return {Interrupted, {}};
    default:
      return {Numeric, {}};
  }
}

}  // namespace

Result solveLinear(Model& model) {
  void* highs = Highs_create();
  load(highs, model);
  Highs_run(highs);
  int pivots = 0;
  Highs_getIntInfoValue(highs, "simplex_iteration_count", &pivots);
  StandInAdd("pivots", pivots);
  Result result = read(highs, model);
  if (result.status != Optimal) model.columnBasis.clear(), model.rowBasis.clear();
  Highs_destroy(highs);
  return result;
}
