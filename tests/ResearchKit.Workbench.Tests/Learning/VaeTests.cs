using MathNet.Numerics.Distributions;
using ResearchKit.Learning;
using TorchSharp;

namespace ResearchKit.Workbench.Tests;

/// <summary>Tensors are counted for the whole process, so the tests that make any take turns.</summary>
[Collection("Torch")]
public class VaeTests
{
    private static readonly VaeOptions Short = new()
    {
        LatentDimension = 1,
        HiddenUnits = 16,
        LearningRate = 0.01,
        Epochs = 8,
        BatchSize = 40,
    };

    /// <summary>A noisy parabola in very different units, with a constant coordinate.</summary>
    private static double[][] Curve(int count, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Normal
                .Samples(random, 0, 1)
                .Take(count)
                .ToArray()
                .Select(t => new[] { 5000 + (1000 * t), 7, 0.01 * ((t * t) + Normal.Sample(random, 0, 0.05)) }),
        ];
    }

    [Fact]
    public void ItLearnsACurveThatNoLinearMapCould()
    {
        var (vae, unseen) = (Vae.Train(Curve(500, 1), Short with { Epochs = 60 }), Curve(200, 2));
        var rebuilt = vae.Decoder.Decode(vae.Encode(unseen));

        // In shares of the variance. One linear direction would leave about a half.
        Assert.InRange(
            unseen
                .Zip(rebuilt, (x, y) =>
                    (Math.Pow((x[0] - y[0]) / 1000, 2) + (Math.Pow((x[2] - y[2]) / 0.01, 2) / 2)) / 2
                )
                .Average(),
            0,
            0.1
        );
        Assert.All(rebuilt, point => Assert.Equal(7, point[1]));
        Assert.InRange(vae.Encode(unseen).Average(z => z[0] * z[0]), 0.5, 1.5);
    }

    [Fact]
    public void TheKlWeightCyclesAndEveryEpochIsReported()
    {
        var seen = new List<VaeEpoch>();
        var vae = Vae.Train(Curve(100, 1), Short with { Cycles = 2, KlWeight = 0.4 }, seen.Add);
        Assert.Equal([0.2, 0.4, 0.4, 0.4, 0.2, 0.4, 0.4, 0.4], seen.Select(epoch => epoch.KlWeight));
        Assert.Equal(seen, vae.History);
    }

    [Fact]
    public void TheSeedDecidesTheNetworkAloneOrInCompany()
    {
        var (first, second) = (Curve(100, 1), Curve(100, 2));
        double Drawn(Vae vae) => Sampler.Decoded(vae.Decoder).Sample(1, 1)[0][0];
        var alone = Drawn(Vae.Train(second, Short with { Seed = 5 }));
        Assert.Equal(alone, Drawn(Vae.Train(second, Short with { Seed = 5 })));
        Assert.NotEqual(alone, Drawn(Vae.Train(second, Short with { Seed = 6 })), 1.0);
        Assert.Equal(alone, Drawn(Vae.TrainEach([(first, 4), (second, 5)], Short, null, default)[1]), 1.0);
    }

    [Fact]
    public void TheFrozenNetworkIsTorchsInEvaluationMode()
    {
        var device = TorchRuntime.Device("cpu");
        using var scope = torch.NewDisposeScope();
        var options = Short with { Leak = 0.1 };
        var network = new NormalisedNetwork(
            new ParameterPool(
                [new Random(1), new Random(2)],
                NormalisedNetwork.ParameterCount(3, 2, options.HiddenUnits),
                device
            ),
            3,
            2,
            options
        );
        double[][] points = [.. Curve(20, 1).Select(x => new[] { x[0] / 1000, x[1], 100 * x[2] })];
        var batch = Tensors.Matrix(points, device).view(2, 10, 3);
        network.Forward(batch, isTraining: true);
        var frozen = new ReluNetwork([.. network.Freeze(1).Select(layer => (layer.Weights, layer.Bias))], options.Leak);
        Assert.All(
            Tensors
                .Values(network.Forward(batch, isTraining: false)[1])
                .Zip(frozen.Decode(points[10..]).SelectMany(row => row)),
            pair => Assert.Equal(pair.First, pair.Second, 1e-5)
        );
    }

    [Fact]
    public void NoTensorOutlivesItsEpochOrItsTraining()
    {
        TorchRuntime.Load();
        static long Alive() => DisposeScopeManager.Statistics.ThreadTotalLiveCount;
        var (before, during) = (Alive(), new List<long>());
        Vae.Train(Curve(100, 1), Short with { Epochs = 30 }, epoch => during.Add(Alive()));

        // An epoch whose weights are kept has made more tensors, so the least counts are compared.
        Assert.True(during[0] > before);
        Assert.Equal(during[..10].Min(), during[20..].Min());
        Assert.Equal(before, Alive());

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Vae.Train(Curve(100, 1), Short, _ => stop.Cancel(), stop.Token)
        );
        Assert.Equal(before, Alive());
    }

    [Fact]
    public void AnyTorchFunctionIsADecoder()
    {
        var circle = new TorchDecoder(1, z => torch.cat([z.cos(), z.sin()], 1));
        Assert.Equal(
            (-2 * Math.Sin(0.3)) + Math.Cos(0.3),
            circle.PullBack(
                [
                    [0.3],
                ],
                [
                    [2, 1],
                ]
            )[0][0],
            1e-6
        );

        var model = new TwoStageModel();
        var (cost, xi) = (model.Recourse.Continuous("cost"), model.Uncertain("xi", 2));
        model.Add(cost >= 6 + xi.Dot([3.0, 4]));
        model.Minimize(cost + model.FirstStage.Continuous("idle"));
        var before = DisposeScopeManager.Statistics.ThreadTotalLiveCount;
        Assert.Equal(
            11,
            model.Solve(Criterion.WorstCase(UncertaintySet.Latent(circle, new LatentBall(1, 2)))).Objective,
            0.01
        );
        Assert.Equal(before, DisposeScopeManager.Statistics.ThreadTotalLiveCount);
        Assert.Contains(
            "no gradient",
            Assert
                .Throws<InvalidOperationException>(() =>
                    new TorchDecoder(1, z => z.detach()).PullBack(
                        [
                            [0],
                        ],
                        [
                            [1],
                        ]
                    )
                )
                .Message
        );
    }

    [Fact]
    public void BadInputNamesItsCause()
    {
        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message);
        Assert.Matches(
            "diverged.*Lower LearningRate",
            Assert
                .Throws<InvalidOperationException>(() => Vae.Train(Curve(100, 1), Short with { LearningRate = 1e8 }))
                .Message
        );
        var (arch, allPrior) = (
            Studies.Brenner.PlaneRegion.ExampleSamples(300, 1),
            new VaeOptions
            {
                KlWeight = 1e6,
                LearningRate = 0.1,
                Epochs = 20,
                Cycles = 1,
                HiddenUnits = 2,
                LatentDimension = 1,
            }
        );
        Assert.Contains("collapsed", Assert.Throws<InvalidOperationException>(() => Vae.Train(arch, allPrior)).Message);
        Refused("too few", () => Vae.Train(Curve(2, 1)));
        Refused("nothing to learn", () => Vae.Train([
                [1],
                [1],
                [1],
                [1],
            ]));
        Refused("samples[10][0] is NaN", () => Vae.Train([.. Curve(10, 1), [double.NaN, 0, 0]]));
        Refused("BatchSize", () => Short with { BatchSize = 1 });
        Refused("Use cpu, cuda or cuda:N", () => Vae.Train(Curve(10, 1), Short with { Device = "gpu" }));
        Refused("not available", () => Vae.Train(Curve(10, 1), Short with { Device = "cuda:99" }));
    }
}
