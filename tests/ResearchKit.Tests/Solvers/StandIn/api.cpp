// The entry points, and their rules.
#include "stand_in.h"
#include <algorithm>
#include <cmath>
#include <set>

namespace {

std::mutex countGate;
std::map<std::string, int> counts;

int count(const char* name) { return StandInAdd(name, 0); }

std::string lowered(std::string name) {
  for (char& letter : name) letter = std::tolower(letter);
  return name;
}

struct Refusal {
  int code;
  std::string message;
};

void require(bool holds, int code, const std::string& message) {
  if (!holds) throw Refusal{code, message};
}

// An environment and all its models are for one thread at a time.
template <class Body>
int call(Environment* environment, Body body) {
  if (!environment) return NullArgument;
  if (environment->original->isBusy.exchange(true)) return StandInAdd("misuses", 1), InProgress;
  int code = 0;
  try {
    body();
  } catch (const Refusal& refusal) {
    code = refusal.code, environment->message = refusal.message;
  }
  environment->original->isBusy = false;
  return code;
}

template <class Body>
int call(Model* model, Body body) {
  return call(model ? &model->settings : nullptr, body);
}

// Edits wait for an update, and, as with UpdateMode 0, can refer only to what the last update made.
template <class Body>
int edit(Model* model, Body body) {
  return call(model, [&] { body(model->pending), model->hasEdits = true; });
}

int within(int index, size_t size) {
  return require(index >= 0 && size_t(index) < size, IndexOutOfRange, "Index out of range"), index;
}
int columnOf(Model* model, int index) { return within(index, model->current.cost.size()); }
int rowOf(Model* model, int index) { return within(index, model->current.rows.size()); }
double number(double value) { return require(std::isfinite(value), InvalidArgument, "Value is NaN or Inf"), value; }
char senseOf(char sense) {
  return require(sense == '<' || sense == '>' || sense == '=', InvalidArgument, "Invalid sense"), sense;
}

// The entries of vector i of a compressed matrix, whose last vector ends at the total.
std::map<int, double> unpack(int i, int vectors, int total, const int* starts, const int* indices, const double* values,
                             size_t size) {
  std::map<int, double> entries;
  if (total == 0) return entries;
  require(starts && indices && values, NullArgument, "Missing entries");
  int end = i + 1 < vectors ? starts[i + 1] : total;
  require(0 <= starts[i] && starts[i] <= end && end <= total, InvalidArgument, "Starts out of order");
  for (int k = starts[i]; k < end; k++)
    require(entries.emplace(within(indices[k], size), number(values[k])).second, Duplicates, "Duplicate indices");
  return entries;
}

Parameter& parameterOf(Environment* environment, const char* name, bool isInteger) {
  auto found = environment->parameters.find(lowered(name));
  require(found != environment->parameters.end() && found->second.isInteger == isInteger, UnknownParameter,
          std::string("Unknown parameter '") + name + "'");
  return found->second;
}

int setParameter(Environment* environment, const char* name, bool isInteger, double value) {
  return call(environment, [&] {
    Parameter& parameter = parameterOf(environment, name, isInteger);
    require(parameter.least <= value && value <= parameter.most, ValueOutOfRange,
            std::string("Value out of range for ") + name);
    parameter.value = value;
  });
}

// Each accessor knows only the attributes of its own type and shape.
std::string attribute(const char* name, const std::set<std::string>& known) {
  require(known.count(lowered(name)), UnknownAttribute, std::string("Unknown attribute '") + name + "'");
  return lowered(name);
}

template <class T>
int get(Model* model, const char* name, const std::set<std::string>& known, int first, int length, T* values) {
  return call(model, [&] {
    require(values, NullArgument, "Nowhere to write");
    std::string key = attribute(name, known);
    auto all = model->result.values;
    all["status"] = {double(model->result.status)};
    all["solcount"] = {double(all.count("x"))};
    all["numvars"] = {double(model->current.cost.size())};
    require(all.count(key), DataNotAvailable, std::string("Unable to retrieve attribute '") + name + "'");
    for (int k = 0; k < length; k++) values[k] = T(all[key][within(first + k, all[key].size())]);
  });
}

void update(Model* model) {
  if (model->hasEdits) model->current = model->pending, model->result = {}, model->hasEdits = false;
}

bool isConvex(const Row& row) {
  return row.sense == '<' && std::all_of(row.products.begin(), row.products.end(),
                                         [](auto term) { return term.first == term.second && term.value > 0; });
}

// Messages exist only while the output is on, and then also go wherever the parameters say.
void log(Model& model, const std::string& text) {
  if (!model.parameter("outputflag")) return;
  if (model.parameter("logtoconsole") || !model.settings.logFile.empty() || !model.callback) StandInAdd("misuses", 1);
  callBack(model, {InMessage, 0, 0, text.c_str()});
}

Result solve(Model& model) {
  const Problem& problem = model.current;
  require(!count("most columns") || int(problem.cost.size()) <= count("most columns"), SizeLimitExceeded,
          "Model too large for size-limited license");
  StandInAdd("solves", 1);
  if (model.parameter("threads") != 1) StandInAdd("misuses", 1);
  log(model, "Optimize a model with " + std::to_string(problem.rows.size()) + " rows\n\nSolving ");
  if (count("forced endings") > 0) {
    StandInAdd("forced endings", -1);
    require(count("forced ending") < 10000, count("forced ending"), "Forced error");
    return {count("forced ending"), {}};
  }

  bool isContinuous = problem.sets.empty() && !std::count(problem.types.begin(), problem.types.end(), 'I');
  bool allConvex = std::all_of(problem.quadraticRows.begin(), problem.quadraticRows.end(), isConvex);
  require(allConvex || model.parameter("nonconvex") == -1 || model.parameter("nonconvex") == 2, NotConvex,
          "Q matrix is not positive semi-definite");
  Result result = isContinuous && problem.quadraticRows.empty() ? solveLinear(model) : solveByBranching(model);
  log(model, "ended with status " + std::to_string(result.status) + "\n");
  if (isContinuous && allConvex) result.values.erase("objbound");
  if (!model.parameter("infunbdinfo")) result.values.erase("farkasdual"), result.values.erase("unbdray");
  return result.status == Unbounded && model.parameter("dualreductions") ? Result{InfeasibleOrUnbounded, {}} : result;
}

}  // namespace

API int StandInAdd(const char* name, int amount) {
  std::lock_guard<std::mutex> guard(countGate);
  return counts[name] += amount;
}

void callBack(Model& model, CallbackState state) {
  if (model.callback && model.callback(&model, &state, state.where, model.userData) != 0) StandInAdd("misuses", 1);
}

int newEnvironment(Environment** environment) {
  *environment = new Environment;
  (*environment)->parameters = {
      {"outputflag", {true, 1, 0, 1}},
      {"threads", {true, 0, 0, 1024}},
      {"method", {true, -1, -1, 5}},
      {"presolve", {true, -1, -1, 2}},
      {"infunbdinfo", {true, 0, 0, 1}},
      {"dualreductions", {true, 1, 0, 1}},
      {"nonconvex", {true, -1, -1, 2}},
      {"numericfocus", {true, 0, 0, 3}},
      {"logtoconsole", {true, 1, 0, 1}},
      {"mipgap", {false, 1e-4, 0, Infinity}},
      {"mipgapabs", {false, 1e-10, 0, Infinity}},
      {"intfeastol", {false, 1e-5, 1e-9, 0.1}},
      {"feasibilitytol", {false, 1e-6, 1e-9, 1e-2}},
      {"timelimit", {false, Infinity, 0, Infinity}},
      {"optimalitytol", {false, 1e-6, 1e-9, 1e-2}},
  };
  return 0;
}

API int GRBstartenv(Environment* environment) {
  return call(environment, [&] {
    require(!count("unlicensed"), NoLicense, "No Gurobi license found");
    require(!count("tokens") || count("environments") < count("tokens"), NoLicense,
            "Request denied: use limit exceeded");
    if (environment->parameters["outputflag"].value) StandInAdd("misuses", 1);
    environment->isStarted = true, StandInAdd("environments", 1);
  });
}

API void GRBfreeenv(Environment* environment) {
  if (environment->original != environment || environment->modelCount > 0 || environment->isBusy)
    return void(StandInAdd("misuses", 1));
  StandInAdd("environments", -environment->isStarted);
  delete environment;
}

API const char* GRBgeterrormsg(Environment* environment) { return environment->message.c_str(); }
API Environment* GRBgetenv(Model* model) { return &model->settings; }
API int GRBsetintparam(Environment* environment, const char* name, int value) {
  return setParameter(environment, name, true, value);
}
API int GRBsetdblparam(Environment* environment, const char* name, double value) {
  return setParameter(environment, name, false, value);
}

API int GRBsetstrparam(Environment* environment, const char* name, const char* value) {
  return call(environment, [&] {
    require(lowered(name) == "logfile", UnknownParameter, std::string("Unknown parameter '") + name + "'");
    environment->logFile = value;
  });
}

API int GRBgetintparam(Environment* environment, const char* name, int* value) {
  return call(environment, [&] { *value = int(parameterOf(environment, name, true).value); });
}

API int GRBnewmodel(Environment* environment, Model** model, const char*, int columns, double*, double*, double*, char*,
                    char**) {
  return call(environment, [&] {
    require(environment->isStarted, InvalidArgument, "Environment not started");
    require(columns == 0, InvalidArgument, "The stand-in makes only empty models");
    *model = new Model;
    (*model)->settings.parameters = environment->parameters, (*model)->settings.original = environment;
    environment->modelCount++, StandInAdd("models", 1);
  });
}

API int GRBfreemodel(Model* model) {
  return call(model->settings.original, [&] {
    model->settings.original->modelCount--, StandInAdd("models", -1);
    delete model;
  });
}

API int GRBaddvars(Model* model, int columns, int total, int* starts, int* indices, double* values, double* cost,
                   double* lower, double* upper, char* types, char**) {
  return edit(model, [&](Problem& problem) {
    for (int j = 0; j < columns; j++) {
      require(!types || types[j] == 'C' || types[j] == 'I', InvalidArgument, "Invalid variable type");
      for (auto [row, value] : unpack(j, columns, total, starts, indices, values, model->current.rows.size()))
        problem.rows[row].entries[problem.cost.size()] = value;
      problem.cost.push_back(cost ? number(cost[j]) : 0), problem.types.push_back(types ? types[j] : 'C'),
          problem.start.push_back(Undefined);
      problem.lower.push_back(lower ? number(lower[j]) : 0),
          problem.upper.push_back(upper ? number(upper[j]) : Infinity);
    }
  });
}

API int GRBaddconstrs(Model* model, int rows, int total, int* starts, int* indices, double* values, char* senses,
                      double* sides, char**) {
  return edit(model, [&](Problem& problem) {
    for (int r = 0; r < rows; r++)
      problem.rows.push_back({unpack(r, rows, total, starts, indices, values, model->current.cost.size()),
                              senseOf(senses[r]),
                              number(sides[r]),
                              {}});
  });
}

API int GRBaddqconstr(Model* model, int terms, int* indices, double* values, int products, int* first, int* second,
                      double* factors, char sense, double side, const char*) {
  return edit(model, [&](Problem& problem) {
    int start = 0;
    Row row{unpack(0, 1, terms, &start, indices, values, model->current.cost.size()), senseOf(sense), number(side), {}};
    for (int k = 0; k < products; k++)
      row.products.push_back({columnOf(model, first[k]), columnOf(model, second[k]), number(factors[k])});
    problem.quadraticRows.push_back(row);
  });
}

API int GRBaddsos(Model* model, int sets, int total, int* types, int* starts, int* indices, double* weights) {
  return edit(model, [&](Problem& problem) {
    for (int s = 0; s < sets; s++) {
      require(types[s] == 1, InvalidArgument, "The stand-in has only sets of type 1");
      std::set<double> seen;
      problem.sets.emplace_back();
      for (auto [column, weight] : unpack(s, sets, total, starts, indices, weights, model->current.cost.size()))
        require(seen.insert(weight).second, InvalidArgument, "Weights must differ"),
            problem.sets.back().push_back(column);
    }
  });
}

API int GRBchgcoeffs(Model* model, int changes, int* rows, int* columns, double* values) {
  return edit(model, [&](Problem& problem) {
    for (int k = 0; k < changes; k++)
      problem.rows[rowOf(model, rows[k])].entries[columnOf(model, columns[k])] = number(values[k]);
  });
}

API int GRBsetdblattr(Model* model, const char* name, double value) {
  return edit(model, [&](Problem& problem) { attribute(name, {"objcon"}), problem.offset = number(value); });
}

API int GRBsetcharattrelement(Model* model, const char* name, int index, char value) {
  return edit(model, [&](Problem& problem) {
    attribute(name, {"sense"}), problem.rows[rowOf(model, index)].sense = senseOf(value);
  });
}

API int GRBsetdblattrlist(Model* model, const char* name, int length, int* indices, double* values) {
  return edit(model, [&](Problem& problem) {
    std::string key = attribute(name, {"obj", "lb", "ub", "start", "rhs"});
    Reals& ofColumns = key == "obj"  ? problem.cost
                       : key == "lb" ? problem.lower
                       : key == "ub" ? problem.upper
                                     : problem.start;
    for (int k = 0; k < length; k++)
      (key == "rhs" ? problem.rows[rowOf(model, indices[k])].side : ofColumns[columnOf(model, indices[k])]) =
          number(values[k]);
  });
}

API int GRBgetintattr(Model* model, const char* name, int* value) {
  return get(model, name, {"status", "solcount", "numvars"}, 0, 1, value);
}
API int GRBgetdblattr(Model* model, const char* name, double* value) {
  return get(model, name, {"objval", "objbound", "nodecount"}, 0, 1, value);
}
API int GRBgetintattrarray(Model* model, const char* name, int first, int length, int* values) {
  return get(model, name, {"vbasis", "cbasis"}, first, length, values);
}

API int GRBgetdblattrarray(Model* model, const char* name, int first, int length, double* values) {
  return get(model, name, {"x", "pi", "farkasdual", "unbdray"}, first, length, values);
}

API int GRBupdatemodel(Model* model) {
  return call(model, [&] { update(model); });
}

API int GRBreset(Model* model, int) {
  return call(model, [&] { model->result = {}, model->columnBasis.clear(), model->rowBasis.clear(); });
}

API int GRBsetcallbackfunc(Model* model, Callback callback, void* userData) {
  return call(model, [&] {
    StandInAdd("callbacks", (callback != nullptr) - (model->callback != nullptr));
    model->callback = callback, model->userData = userData;
  });
}

API int GRBcbget(CallbackState* state, int where, int what, void* answer) {
  bool isKnown = where == InMessage ? what == MessageText : what == BestObjective || what == BestBound;
  if (where != state->where || !isKnown) return StandInAdd("misuses", 1), InvalidArgument;
  if (what == MessageText)
    *static_cast<const char**>(answer) = state->text;
  else
    *static_cast<double*>(answer) = what == BestBound ? state->bestBound : state->bestObjective;
  return 0;
}

API int GRBoptimize(Model* model) {
  return call(model, [&] {
    update(model), model->mustStop = false;

    // New parameters alone do not reopen a linear program that was settled.
    if (model->result.values.count("pi") || model->result.status == Infeasible ||
        model->result.status == InfeasibleOrUnbounded)
      return;
    model->result = solve(*model);
  });
}

// The one call that may come from another thread.
API void GRBterminate(Model* model) { model->mustStop = true, interruptBranching(*model); }
