// Programs with integers, products or sets, on SCIP, with the answers in Gurobi's conventions.
#include "stand_in.h"
#include <algorithm>
#include <cstdint>

extern "C" {
int SCIPcreate(void**);
int SCIPfree(void**);
int SCIPincludeDefaultPlugins(void*);
void SCIPsetMessagehdlrQuiet(void*, unsigned);
int SCIPsetBoolParam(void*, const char*, unsigned);
int SCIPsetRealParam(void*, const char*, double);
int SCIPcreateProbBasic(void*, const char*);
int SCIPaddOrigObjoffset(void*, double);
int SCIPcreateVarBasic(void*, void**, const char*, double, double, double, int);
int SCIPaddVar(void*, void*);
int SCIPreleaseVar(void*, void**);
int SCIPcreateConsBasicLinear(void*, void**, const char*, int, void**, double*, double, double);
int SCIPcreateConsBasicQuadraticNonlinear(void*, void**, const char*, int, void**, double*, int, void**, void**,
                                          double*, double, double);
int SCIPcreateConsBasicSOS1(void*, void**, const char*, int, void**, double*);
int SCIPaddCons(void*, void*);
int SCIPreleaseCons(void*, void**);
int SCIPcreateOrigSol(void*, void**, void*);
int SCIPsetSolVals(void*, void*, int, void**, const double*);
int SCIPaddSolFree(void*, void**, unsigned*);
int SCIPsolve(void*);
int SCIPinterruptSolve(void*);
int SCIPgetStatus(void*);
void* SCIPgetBestSol(void*);
int SCIPgetSolVals(void*, void*, int, void**, double*);
double SCIPgetSolOrigObj(void*, void*);
double SCIPgetDualbound(void*);
int SCIPincludeEventhdlrBasic(void*, void**, const char*, const char*, int (*)(void*, void*, void*, void*), void*);
int SCIPsetEventhdlrInit(void*, void*, int (*)(void*, void*));
int SCIPcatchEvent(void*, uint64_t, void*, void*, int*);
void* SCIPeventhdlrGetData(void*);
}

namespace {

using Variables = std::vector<void*>;

double clamped(double value) { return std::clamp(value, -1e20, 1e20); }

void add(void* scip, void* constraint) { SCIPaddCons(scip, constraint), SCIPreleaseCons(scip, &constraint); }

void addRow(void* scip, const Variables& all, const Row& row) {
  Variables linear, first, second;
  Reals values, factors;
  for (auto [column, value] : row.entries) linear.push_back(all[column]), values.push_back(value);
  for (auto term : row.products)
    first.push_back(all[term.first]), second.push_back(all[term.second]), factors.push_back(term.value);
  void* constraint;
  double lower = clamped(row.lower()), upper = clamped(row.upper());
  if (factors.empty())
    SCIPcreateConsBasicLinear(scip, &constraint, "", linear.size(), linear.data(), values.data(), lower, upper);
  else
    SCIPcreateConsBasicQuadraticNonlinear(scip, &constraint, "", linear.size(), linear.data(), values.data(),
                                          factors.size(), first.data(), second.data(), factors.data(), lower, upper);
  add(scip, constraint);
}

Variables load(void* scip, const Problem& problem) {
  SCIPcreateProbBasic(scip, "");
  SCIPaddOrigObjoffset(scip, problem.offset);
  Variables all;
  for (size_t j = 0; j < problem.cost.size(); j++) {
    void* variable;
    SCIPcreateVarBasic(scip, &variable, std::to_string(j).c_str(), clamped(problem.lower[j]), clamped(problem.upper[j]),
                       problem.cost[j], problem.types[j] == 'I' ? 1 : 3);
    SCIPaddVar(scip, variable), all.push_back(variable), SCIPreleaseVar(scip, &variable);
  }
  for (const Row& row : problem.rows) addRow(scip, all, row);
  for (const Row& row : problem.quadraticRows) addRow(scip, all, row);
  for (const auto& set : problem.sets) {
    Variables members;
    for (int column : set) members.push_back(all[column]);
    void* constraint;
    SCIPcreateConsBasicSOS1(scip, &constraint, "", members.size(), members.data(), nullptr), add(scip, constraint);
  }

  // Gurobi only tries to complete a partial start, so here one is never used.
  if (!std::count(problem.start.begin(), problem.start.end(), Undefined)) {
    void* start;
    unsigned isStored;
    SCIPcreateOrigSol(scip, &start, nullptr), SCIPsetSolVals(scip, start, all.size(), all.data(), problem.start.data()),
        SCIPaddSolFree(scip, &start, &isStored);
    StandInAdd("starts", 1);
  }
  return all;
}

Result read(void* scip, Variables& all) {
  const std::map<int, int> statuses = {
      {1, Optimal},      {25, Optimal},  {2, Infeasible}, {3, Unbounded}, {4, InfeasibleOrUnbounded},
      {10, Interrupted}, {23, TimeLimit}};
  auto status = statuses.find(SCIPgetStatus(scip));
  Result result{status == statuses.end() ? Numeric : status->second, {}};
  if (result.status != Optimal && result.status != Interrupted && result.status != TimeLimit) return result;
  double bound = SCIPgetDualbound(scip);
  result.values["objbound"] = {bound <= -1e20 ? -Infinity : bound};
  if (void* best = SCIPgetBestSol(scip)) {
    Reals& values = result.values["x"] = Reals(all.size());
    SCIPgetSolVals(scip, best, all.size(), all.data(), values.data());
    result.values["objval"] = {SCIPgetSolOrigObj(scip, best)};
  }
  return result;
}

int reportBounds(void* scip, void* handler, void*, void*) {
  Model& model = *static_cast<Model*>(SCIPeventhdlrGetData(handler));
  void* best = SCIPgetBestSol(scip);
  double objective = best ? SCIPgetSolOrigObj(scip, best) : Infinity, bound = SCIPgetDualbound(scip);
  callBack(model, {InSearch, objective, bound <= -1e20 ? -Infinity : bound, nullptr});
  if (model.mustStop) SCIPinterruptSolve(scip);
  return 1;
}

// Calls back at every node and at every new incumbent.
void watch(void* scip, Model& model) {
  constexpr uint64_t NodeFocused = 0x80000, BestSolution = 0x10000000;
  void* handler;
  SCIPincludeEventhdlrBasic(scip, &handler, "callback", "", reportBounds, &model);
  SCIPsetEventhdlrInit(scip, handler, [](void* scip, void* handler) {
    return SCIPcatchEvent(scip, NodeFocused | BestSolution, handler, nullptr, nullptr);
  });
}

void expose(Model& model, void* scip) {
  std::lock_guard<std::mutex> guard(model.searchGate);
  model.search = scip;
}

}  // namespace

Result solveByBranching(Model& model) {
  void* scip;
  SCIPcreate(&scip), SCIPsetMessagehdlrQuiet(scip, 1), SCIPincludeDefaultPlugins(scip);
  SCIPsetBoolParam(scip, "misc/catchctrlc", 0);
  SCIPsetRealParam(scip, "limits/gap", model.parameter("mipgap"));
  SCIPsetRealParam(scip, "limits/absgap", model.parameter("mipgapabs"));
  SCIPsetRealParam(scip, "limits/time", clamped(model.parameter("timelimit")));
  SCIPsetRealParam(scip, "numerics/feastol",
                   std::max({model.parameter("feasibilitytol"), model.parameter("intfeastol"), 1e-7}));
  if (model.callback) watch(scip, model);
  Variables all = load(scip, model.current);
  expose(model, scip), StandInAdd("searching", 1);
  bool isSolved = SCIPsolve(scip) == 1;
  expose(model, nullptr), StandInAdd("searching", -1);
  Result result = isSolved ? read(scip, all) : Result{Numeric, {}};
  SCIPfree(&scip);
  return result;
}

void interruptBranching(Model& model) {
  std::lock_guard<std::mutex> guard(model.searchGate);
  if (model.search) SCIPinterruptSolve(model.search);
}
