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

public sealed class GurobiStandIn11ConformanceTests() : GurobiStandInConformanceTests(11);

public sealed class GurobiStandIn12ConformanceTests() : GurobiStandInConformanceTests(12);

public sealed class GurobiStandIn13ConformanceTests() : GurobiStandInConformanceTests(13);

public abstract class GurobiStandInConformanceTests : SolverConformanceTests, IDisposable
{
    private readonly GurobiStandIn standIn;

    protected GurobiStandInConformanceTests(int major)
        : this(new GurobiStandIn(major)) { }

    private GurobiStandInConformanceTests(GurobiStandIn standIn)
        : base(standIn.Solver) => this.standIn = standIn;

    public void Dispose()
    {
        standIn.Dispose();
        GC.SuppressFinalize(this);
    }
}
