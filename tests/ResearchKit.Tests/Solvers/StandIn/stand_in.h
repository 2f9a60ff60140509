// A test-only library with the entry points of Gurobi's C API that ResearchKit calls. It holds none of Gurobi's code.
// It refuses what the reference manual forbids, takes the strictest reading where the manual leaves room, and solves on
// HiGHS and SCIP.
#pragma once
#include <atomic>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#define API extern "C" __attribute__((visibility("default")))

enum Error {
  NullArgument = 10002,
  InvalidArgument,
  UnknownAttribute,
  DataNotAvailable,
  IndexOutOfRange,
  UnknownParameter,
  ValueOutOfRange,
  NoLicense,
  SizeLimitExceeded,
  NumericError = 10014,
  InProgress = 10017,
  Duplicates,
  NotConvex = 10020
};
enum Status {
  Loaded = 1,
  Optimal,
  Infeasible,
  InfeasibleOrUnbounded,
  Unbounded,
  TimeLimit = 9,
  Interrupted = 11,
  Numeric
};
enum Where { InSearch = 3, InMessage = 6 };
enum What { BestObjective = 3000, BestBound, MessageText = 6001 };
constexpr double Infinity = 1e100, Undefined = 1e101;

using Reals = std::vector<double>;
struct Parameter {
  bool isInteger;
  double value, least, most;
};
struct Product {
  int first, second;
  double value;
};
struct Row {
  std::map<int, double> entries;
  char sense;
  double side;
  std::vector<Product> products;
  double lower() const { return sense == '<' ? -Infinity : side; }
  double upper() const { return sense == '>' ? Infinity : side; }
};

struct Problem {
  Reals cost, lower, upper, start;
  std::vector<char> types;
  std::vector<Row> rows, quadraticRows;
  std::vector<std::vector<int>> sets;
  double offset = 0;
};

// An attribute is available exactly when it is here, under its name in lower case.
struct Result {
  int status = Loaded;
  std::map<std::string, Reals> values;
};

struct Environment {
  std::map<std::string, Parameter> parameters;
  std::string message;
  std::string logFile = "as-named-in-gurobi.env.log";
  Environment* original = this;
  bool isStarted = false;
  int modelCount = 0;
  std::atomic<bool> isBusy{false};
};

// What a callback can ask for, which depends on where it is called from.
struct CallbackState {
  Where where;
  double bestObjective, bestBound;
  const char* text;
};

struct Model;
using Callback = int (*)(Model*, void* state, int where, void* userData);

struct Model {
  Environment settings;
  Problem current, pending;
  bool hasEdits = false;
  Result result;
  std::vector<int> columnBasis, rowBasis;
  std::atomic<bool> mustStop{false};
  std::mutex searchGate;
  void* search = nullptr;
  Callback callback = nullptr;
  void* userData = nullptr;
  double parameter(const char* name) const { return settings.parameters.at(name).value; }
};

// Named numbers that tests set and read: see GurobiStandIn.cs.
API int StandInAdd(const char* name, int amount);

int newEnvironment(Environment** environment);
void callBack(Model& model, CallbackState state);
Result solveLinear(Model& model);
Result solveByBranching(Model& model);
void interruptBranching(Model& model);
