namespace ResearchKit.Tests;

/// <summary>The suite on real Gurobi. One that is found but does not load, or has no licence, fails it.</summary>
public sealed class GurobiConformanceTests() : SolverConformanceTests(Installed())
{
    public static TheoryData<string> Kinds => BruteForceTests.Kinds;

    [SkippableTheory]
    [MemberData(nameof(Kinds))]
    public void WholeSolvesMatchBruteForce(string kind) => BruteForceTests.CheckSolver(kind, Solver.Gurobi);

    private static Solver Installed()
    {
        Skip.If(
            Record.Exception(() => Solver.Gurobi.Version) is GurobiAbsentException,
            "Gurobi was not found. Set GUROBI_HOME to run the suite on it."
        );
        return Solver.Gurobi;
    }
}
