using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ResearchKit.Learning;
using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Workbench.Tests;

public class GanTests
{
    // Two clumps in large units, and a constant.
    private static readonly Sampler Clumps = Sampler.From(2, random =>
        [Normal.Sample(random, random.Next(2) == 0 ? 1_000 : 2_000, 80), 7]
    );

    [Fact]
    public void ItLearnsTwoClumpsBetterThanAGaussianDoes()
    {
        var (training, heldOut) = (Clumps.Sample(200, 1), Clumps.Sample(400, 2));
        var draws = Gan.Train(training, 150).Sample(400, 3);
        Assert.All(draws, draw => Assert.Equal(7, draw[1]));
        Assert.InRange(draws.Count(draw => draw[0] < 1_500), 140, 260);

        // Training amplifies a processor's rounding, so the bounds are relative and wide.
        static int Between(double[][] sample) => sample.Count(draw => Math.Abs(draw[0] - 1_500) < 250);
        var gaussian = Sampler.Gaussian(training).Sample(400, 3);
        Assert.InRange(Between(draws), 0, 2 * Between(gaussian) / 3);
        Assert.True(
            SamplerScore.Of(draws, training, heldOut).EnergyDistance
                < SamplerScore.Of(gaussian, training, heldOut).EnergyDistance
        );
    }

    [Fact]
    public void ASeedFixesTheTrainingInAnyStridesAndEachStabiliserChangesIt()
    {
        var (data, options) = (Clumps.Sample(60, 1), new GanOptions());
        double[] Draw(GanOptions variant) => Gan.Train(data, 4, variant).Sample(1, 1)[0];
        Sampler early,
            late;
        using (var gan = new Gan(data, options))
            (early, late) = (gan.Advance(1), gan.Advance(3));
        Assert.Equal(Draw(options), late.Sample(1, 1)[0]);
        Assert.Equal(Gan.Train(data, 1).Sample(1, 1), early.Sample(1, 1));
        GanOptions[] variants =
        [
            options with
            {
                Seed = 1,
            },
            options with
            {
                MinibatchDiscrimination = false,
            },
            options with
            {
                BatchNormalisation = false,
            },
            options with
            {
                LabelSmoothing = 0,
            },
            options with
            {
                HistoricalAveraging = 0,
            },
            options with
            {
                WeightAveraging = false,
            },
        ];
        Assert.All(variants, variant => Assert.NotEqual(Draw(options), Draw(variant)));
    }

    [Fact]
    public void TwoStartsBeginAsTheirGuessesAndMeetAtTheTarget()
    {
        var checkpoints = MotivatingExample
            .TrainFromBothStarts(MotivatingExample.Target.Sample(500, 1), interval: 15, epochLimit: 90)
            .ToArray();
        Assert.Equal(MotivatingExample.Starts[1].Sample(5, 1), checkpoints[0].Generators[1].Sample(5, 1));
        Assert.Equal(4.33, checkpoints[0].Distance, 0.01);
        Assert.Equal([checkpoints[^1]], checkpoints.Where(at => at.HasConverged));
        Assert.All(checkpoints[^1].Generators.SelectMany(MotivatingExample.Centre), mean =>
            Assert.InRange(mean, -0.4, 0.4)
        );
    }

    [Fact]
    public void ADecoderIsSampledOnStandardNormalNoise()
    {
        double[] draws =
        [
            .. Sampler
                .Decoded(
                    new ReluNetwork([
                        (
                            [
                                [3, 4],
                            ],
                            [7]
                        ),
                    ])
                )
                .Sample(5_000, 1)
                .Select(draw => draw[0]),
        ];
        Assert.Equal(7, draws.Mean(), 0.3);
        Assert.Equal(5, draws.StandardDeviation(), 0.2);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Assert.Contains(
            "2 different",
            Assert
                .Throws<ArgumentException>(() =>
                    new Gan([
                        [1],
                        [1],
                    ])
                )
                .Message
        );
        Assert.Contains(
            "InitialGuess",
            Assert
                .Throws<ArgumentException>(() =>
                    new Gan(
                        [
                            [1],
                            [2],
                        ],
                        new GanOptions { InitialGuess = Clumps }
                    )
                )
                .Message
        );
        Assert.Contains(
            "diverged",
            Assert
                .Throws<InvalidOperationException>(() =>
                    Gan.Train(
                        [
                            [1],
                            [2],
                        ],
                        20,
                        new GanOptions { LearningRate = 1e30 }
                    )
                )
                .Message
        );
        Assert.Throws<OperationCanceledException>(() =>
            Gan.Train(
                [
                    [1],
                    [2],
                ],
                1,
                null,
                new CancellationToken(canceled: true)
            )
        );
    }
}
