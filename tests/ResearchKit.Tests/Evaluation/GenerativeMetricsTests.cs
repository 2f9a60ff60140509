namespace ResearchKit.Tests;

public class GenerativeMetricsTests
{
    [Fact]
    public void AnExampleWorkedByHand()
    {
        // The real balls around 0, 1, 3 and 10 reach 1, 1, 2 and 7.
        // The generated ones around 0.5, 0.75 and −20 reach 0.25, 0.25 and 20.5.
        var metrics = GenerativeMetrics.Of(
            [
                [0],
                [1],
                [3],
                [10],
            ],
            [
                [0.5],
                [0.75],
                [-20],
            ],
            neighbours: 1
        );
        Assert.Equal(
            new GenerativeMetrics(Precision: 2 / 3.0, Density: 4 / 3.0, Recall: 2 / 4.0, Coverage: 2 / 4.0),
            metrics
        );
    }

    [Fact]
    public void APerfectGeneratorHasNaeemEtAlsExpectedValues()
    {
        var random = new Random(1);
        double[][] Draw() =>
            [.. Enumerable.Range(0, 800).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];
        var metrics = GenerativeMetrics.Of(Draw(), Draw());
        Assert.Equal(1, metrics.Density, 0.06);
        Assert.Equal(1 - Math.Pow(2, -5), metrics.Coverage, 0.03);
    }

    [Fact]
    public void TooFewSamplesAreRefused() =>
        Assert.Contains(
            "at least 6",
            Assert
                .Throws<ArgumentException>(() =>
                    GenerativeMetrics.Of(
                        [
                            [0],
                            [1],
                        ],
                        [
                            [0],
                            [1],
                        ]
                    )
                )
                .Message
        );
}
