namespace ResearchKit.Tests;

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
