using ResearchKit.Studies.NingYou;

namespace ResearchKit.Workbench.Tests;

public class NingYouExampleTests
{
    private readonly MotivatingExample example = new();

    [Fact]
    public void TheDeterministicOptimumIsTable1s() =>
        Assert.Equal(
            455.3,
            example
                .Model.Solve(
                    Criterion.Expectation([
                        [33.93, 29.55, 34.30],
                    ])
                )
                .Objective,
            0.05
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheBoxOptimumIsTable1s(bool isPublished)
    {
        var options = new SolveOptions
        {
            Algorithm = isPublished ? Algorithm.TailoredCcg : Algorithm.Default,
            RelativeGap = 1e-7,
        };
        var solution = example.Model.Solve(
            Criterion.WorstCase(UncertaintySet.Box([0, 0, 0], [71.04, 62.49, 70.87])),
            options
        );
        Assert.Equal(964.0, solution.Objective, 0.05);
        Assert.Equal([66.64, 62.49, 70.87], solution[example.Now].Select(amount => Math.Round(amount, 2)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheStochasticProgramBuysEachMedian(bool isPublished)
    {
        var points = MotivatingExample.Population.Sampler.Sample(isPublished ? 101 : 5_001, seed: 9);
        double[] prices = [3, 5, 6];
        var expected = prices
            .Select(
                (price, k) =>
                {
                    var median = points.Select(point => point[k]).Order().ElementAt(points.Length / 2);
                    return price * (median + (2 * points.Average(point => Math.Max(0, point[k] - median))));
                }
            )
            .Sum();
        var solution = example.Model.Solve(
            Criterion.Expectation(points),
            new SolveOptions { Algorithm = isPublished ? Algorithm.BendersDro : Algorithm.Default, RelativeGap = 1e-7 }
        );
        Assert.Equal(expected, solution.Objective, 1e-3);
    }

    [Fact]
    public void TheStandInHasThePapersClassesAndComponents()
    {
        var classes = MotivatingExample.Population.Sample(1_000, seed: 1).Classes;
        Assert.Equal([0.2, 0.4, 0.3, 0.1], classes.Select(each => each.Probability));
        Assert.Equal(
            [2, 2, 2, 1],
            classes.Select(each => DirichletProcessMixture.Fit(each.Samples).ToSet(1.8).Vertices().Count)
        );
    }
}
