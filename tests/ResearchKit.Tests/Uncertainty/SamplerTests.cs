using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Tests;

public class SamplerTests
{
    // Correlated, in very different units, with a copy and a constant: the covariance has rank 2.
    private static readonly Sampler Truth = Sampler
        .From(2, random => [Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)])
        .Select(z => [1e6 * z[0], 1e-4 * (5 + z[0] + z[1]), 3e6 * z[0], 0.1]);

    [Theory]
    [InlineData(3)]
    [InlineData(64)]
    public void DrawsHaveTheCovarianceOfTheirDefinition(int count)
    {
        var data = Truth.Sample(count, 1);
        var resampled = (count - 1.0) / count;
        foreach (
            var (sampler, factor) in new[]
            {
                (Sampler.Gaussian(data), 1),
                (Sampler.Bootstrap(data), resampled),
                (Sampler.KernelDensity(data), resampled + Math.Pow(count, -2.0 / 6)),
            }
        )
        {
            var draws = sampler.Sample(20_000, 2);
            foreach (var (i, j) in new[] { (0, 0), (0, 1), (1, 1), (1, 2) })
            {
                var unit = Math.Sqrt(Covariance(data, i, i) * Covariance(data, j, j));
                Assert.Equal(factor * Covariance(data, i, j) / unit, Covariance(draws, i, j) / unit, 0.05);
            }

            Assert.Equal(
                data.Average(point => point[1]),
                draws.Average(point => point[1]),
                0.05 * Math.Sqrt(Covariance(data, 1, 1))
            );
            Assert.All(draws, point => Assert.True(Math.Abs(point[2] - (3 * point[0])) < 1e-3 && point[3] == 0.1));
        }
    }

    [Fact]
    public void ASeedFixesTheDrawsAndTheyAreTheCallersOwn()
    {
        var sampler = Sampler.Bootstrap([
            [1],
            [2],
            [3],
        ]);
        var before = sampler.Sample(20, 1);
        sampler.Sample(20, 1)[0][0] = 99;
        Assert.Equal(before, sampler.Sample(20, 1));
        Assert.NotEqual(before, sampler.Sample(20, 2));
    }

    [Fact]
    public void TheScoreMatchesAHandCalculation()
    {
        // The training data have standard deviation 1. Draws lie 0 and 2 from them, held-out points 1 and 4.
        var score = SamplerScore.Of(
            [
                [0],
                [3],
            ],
            [
                [-1],
                [0],
                [1],
            ],
            [
                [2],
                [5],
            ]
        );
        Close.To((2 * (2 + 5 + 1 + 2) / 4.0) - 3 - 3, score.EnergyDistance);
        Close.To(0.75, score.Closeness);
    }

    [Fact]
    public void TheScoreCatchesCopiesAndAWrongDistribution()
    {
        var (training, heldOut) = (Truth.Sample(100, 1), Truth.Sample(200, 2));
        SamplerScore Score(Sampler sampler) => SamplerScore.Of(sampler.Sample(300, 3), training, heldOut);
        Assert.True(Score(Sampler.Bootstrap(training)) is { IsMemorising: true, Closeness: 1 });
        Assert.True(Score(Sampler.KernelDensity(training, 0.02)).IsMemorising);
        Assert.True(Score(Truth) is { IsMemorising: false, EnergyDistance: < 0.03 });
        Assert.True(
            Score(Truth.Select(point => [point[0], point[1] + 2e-4, point[2], point[3]]))
                is { IsMemorising: false, EnergyDistance: > 0.2 }
        );
    }

    [Fact]
    public void AMapThatReturnsNullIsNamed()
    {
        Assert.Contains("map returned null", Assert.Throws<ArgumentException>(() => Truth.Select(_ => null)).Message);

        var calls = 0;
        var failsLater = Truth.Select(point => calls++ == 0 ? point : null);
        Assert.Contains("map returned null", Assert.Throws<ArgumentException>(() => failsLater.Sample(1, 1)).Message);
    }

    [Fact]
    public void BadDataAndBadDrawsAreNamed()
    {
        Assert.Contains(
            "at least 2",
            Assert
                .Throws<ArgumentException>(() =>
                    Sampler.Gaussian([
                        [1],
                    ])
                )
                .Message
        );
        Assert.Contains(
            "samples[1][0]",
            Assert
                .Throws<ArgumentException>(() =>
                    Sampler.KernelDensity([
                        [1],
                        [double.NaN],
                    ])
                )
                .Message
        );
        Assert.Contains(
            "dimension",
            Assert.Throws<ArgumentException>(() => Sampler.From(2, _ => [1]).Sample(1, 1)).Message
        );
        Assert.Contains(
            "finite",
            Assert.Throws<ArgumentException>(() => Sampler.From(1, _ => [double.NaN]).Sample(1, 1)).Message
        );
    }

    private static double Covariance(double[][] points, int i, int j) =>
        points.Select(point => point[i]).Covariance(points.Select(point => point[j]));
}
