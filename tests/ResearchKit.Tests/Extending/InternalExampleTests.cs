namespace ResearchKit.Tests;

/// <summary>Runs those examples of docs/extending.md that need the core's internal types.</summary>
public class InternalExampleTests
{
    [Fact]
    public void ClpGivesThePublishedOptima()
    {
        var (options, location, cramped) = (
            new SolveOptions { Solver = new ClpSolver(), RelativeGap = 1e-6 },
            new LocationModel(),
            new LocationModel(capacity: 250)
        );
        Close.Optimum(
            -108_390,
            new FarmerModel().Model.Solve(
                Criterion.Expectation(FarmerModel.Yields),
                options with
                {
                    Algorithm = Algorithm.BendersDro,
                }
            )
        );
        Close.Optimum(33_680, location.Model.Solve(Criterion.WorstCase(location.Set()), options));
        Assert.Equal(SolveStatus.Infeasible, cramped.Model.Solve(Criterion.WorstCase(cramped.Set()), options).Status);
        Assert.Matches(@"^\d+\.\d+\.\d+$", options.Solver.Version);
    }
}
