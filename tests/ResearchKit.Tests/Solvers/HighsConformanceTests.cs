namespace ResearchKit.Tests;

public sealed class HighsConformanceTests() : SolverConformanceTests(Solver.Highs);
