namespace ResearchKit.Tests;

public sealed class ScipConformanceTests() : SolverConformanceTests(Solver.Scip);
