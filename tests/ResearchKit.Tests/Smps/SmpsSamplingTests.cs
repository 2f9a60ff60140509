using MathNet.Numerics.Statistics;

namespace ResearchKit.Tests;

public class SmpsSamplingTests
{
    [Theory]
    [InlineData("DISCRETE\n B DEMAND 0 0.9\n B DEMAND 10 0.1", 1, 9)]
    [InlineData("UNIFORM\n B DEMAND 2 T2 8", 5, 3)]
    [InlineData("UNIFORM MULTIPLY\n Y COST 0.5 2", -5, 3)]
    [InlineData("NORMAL\n B DEMAND 5 9", 5, 9)]
    [InlineData("NORMAL ADD\n B DEMAND 5 9", 15, 9)]
    [InlineData("NORMAL MULTIPLY\n B DEMAND 2 0.09", 20, 9)]
    public void DrawsHaveTheStatedMeanAndVariance(string distribution, double mean, double variance)
    {
        const int Count = 20_000;
        var draws = SmpsFiles
            .Newsvendor($"INDEP {distribution}")
            .Read()
            .Sampler.Sample(Count, seed: 1)
            .Select(draw => draw[0])
            .ToArray();
        Assert.Equal(mean, draws.Mean(), tolerance: 4 * Math.Sqrt(variance / Count));
        Assert.Equal(variance, draws.Variance(), tolerance: 0.08 * variance);
    }

    [Fact]
    public void TooManyScenariosAreSampledAndSaidToBe()
    {
        var problem = SmpsFiles.Farmer.Read();
        Assert.False(problem.Scenarios(listLimit: 3).IsSample);
        var sample = problem.Scenarios(listLimit: 2, sampleSize: 50, seed: 4);
        Assert.True(sample.IsSample);
        Assert.Equal("50 sampled from 3, with seed 4", sample.ToString());
        Assert.Equal(
            problem.Scenarios().Points.OrderBy(point => point[0]),
            sample.Points.Distinct(ScenarioComparer.Instance).OrderBy(point => point[0])
        );
        Assert.Equal(sample.Points, problem.Scenarios(2, 50, seed: 4).Points);
        Assert.NotEqual(sample.Points, problem.Scenarios(2, 50, seed: 5).Points);
    }

    [Fact]
    public void AContinuousDistributionIsAlwaysSampled()
    {
        // With demand uniform on [0, 100] the order is 75, for a cost of −112.5. One draw's cost has a deviation of 99.
        var problem = SmpsFiles.Newsvendor("INDEP UNIFORM\n B DEMAND 0 100").Read();
        Assert.Equal(
            "1000 sampled from a continuous distribution, with seed 0",
            problem.Scenarios(int.MaxValue).ToString()
        );
        Assert.Equal(-112.5, SmpsFiles.Solve(problem).Objective, tolerance: 4 * 99 / Math.Sqrt(1000));
    }

    [Fact]
    public void NoBoxHoldsANormalValue() =>
        Assert.Contains(
            "p.sto, line 3: 'RHS:DEMAND' is normally distributed",
            Assert
                .Throws<InvalidOperationException>(
                    SmpsFiles.Newsvendor("INDEP NORMAL\n B DEMAND 5 9").Read().BoundingBox
                )
                .Message
        );
}
