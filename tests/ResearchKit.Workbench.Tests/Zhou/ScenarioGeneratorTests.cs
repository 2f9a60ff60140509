using ResearchKit.Learning;
using TorchSharp;

namespace ResearchKit.Workbench.Tests;

public sealed class ScenarioGeneratorTests : IDisposable
{
    private static readonly UncertaintySet Box = UncertaintySet.Box([0, 5, 10], [1, 5, 20]);
    private static readonly ScenarioGeneratorOptions Small = new()
    {
        Rows = 6,
        NoiseDimension = 4,
        Channels = 4,
        BatchSize = 16,
        Epochs = 4,
        LearningRate = 1e-2,
    };
    private static readonly ScenarioExample[] Examples =
    [
        .. Enumerable.Range(0, 8).Select(i => Example(i % 2 == 0 ? 1 + i : -1 - i)),
    ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    /// <summary>The cost is slope · (ξ₀ − ξ₁), so the sign of the slope decides the worst corner.</summary>
    private static ScenarioExample Example(double slope, int dimension = 2)
    {
        var model = new TwoStageModel();
        var (x, y, xi) = (
            model.FirstStage.Continuous("x", upper: 1),
            model.Recourse.Continuous("y", lower: -100),
            model.Uncertain("xi", dimension)
        );
        model.Add(y >= (slope * (xi[0] - xi[1])) - x);
        model.Minimize(y + (0.5 * x));
        double[] zeros = new double[dimension],
            ones = [.. zeros.Select(_ => 1.0)];
        return ScenarioExample.Collect(model, AmbiguitySet.Mean(UncertaintySet.Box(zeros, ones), zeros, ones))[^1];
    }

    [Fact]
    public void AnImageHoldsSortedVerticesWithoutTheFixedCoordinate()
    {
        double[][] scenarios =
        [
            [1, 5, 10],
            [0, 5, 20],
        ];
        var image = ScenarioImage.Encode(Box, scenarios, [0.9, 0.1], rows: 2_000);
        var high = image.Count(row => row is [true, false]);
        Assert.InRange(high, 1_750, 1_850);
        Assert.All(image[..^high], row => Assert.Equal([false, true], row));
        Assert.InRange(ScenarioImage.Encode(Box, scenarios, rows: 2_000).Count(row => row[0]), 920, 1_080);
        Assert.Equal(Enumerable.Reverse(scenarios), ScenarioImage.Decode(Box, image));
    }

    [Fact]
    public void AnInnerScenarioKeepsItsMean() =>
        Assert.Equal(
            0.3,
            ScenarioImage
                .Encode(
                    Box,
                    [
                        [0, 5, 13],
                    ],
                    rows: 4_000
                )
                .Average(row => row[1] ? 1.0 : 0),
            0.025
        );

    [Fact]
    public void TheFrechetDistanceHasItsClosedFormInOneDimension()
    {
        static bool[][][] WithOnes(params int[] counts) =>
            [.. counts.Select(count => Enumerable.Range(0, 10).Select(row => new[] { row < count }).ToArray())];

        // Means 0.2 and 0.5, standard deviations 0.1 and 0.3.
        Assert.Equal(
            (0.3 * 0.3) + (0.2 * 0.2),
            ScenarioImage.FrechetDistance(WithOnes(1, 2, 3), WithOnes(2, 5, 8)),
            1e-12
        );
    }

    [Fact]
    public void PrincipalComponentsKeepTheVarianceOfWhatVaries()
    {
        var random = new Random(1);
        var raw = Enumerable
            .Range(0, 200)
            .Select(_ => (A: random.NextDouble(), B: random.NextDouble()))
            .Select(at =>
                new[] { at.A, 7, 1e6 * at.B, 3 * at.A, at.A + at.B }.Select((value, k) => (new FeatureKey(0, k), value))
            )
            .ToArray();
        var map = FeatureMap.Fit(raw, 0.99);
        Assert.Equal(2, map.Axes.Length);
        Assert.Equal(4, raw.Average(features => map.Reduce(features).Sum(value => value * value)), 1e-9);
    }

    [Fact]
    public void TheGradientPenaltyHasTheValueAndDerivativeThatDifferentiatingTwiceGives()
    {
        TorchRuntime.Load();
        using var scope = torch.NewDisposeScope();
        var (networks, random) = (
            new ImageNetworks(Rows: 11, Columns: 4, Noise: 2, Features: 3, Channels: 4),
            new Random(1)
        );
        var weights = torch.tensor(
            ImageNetworks.FirstWeights(networks.CriticLayers(), random).Select(weight => 3 * weight).ToArray(),
            requires_grad: true
        );
        torch.Tensor Draw(int width) =>
            Tensors.Matrix(
                [
                    .. Enumerable
                        .Range(0, 5)
                        .Select(_ => Enumerable.Range(0, width).Select(_ => random.NextDouble()).ToArray()),
                ],
                torch.CPU
            );
        var (images, features) = (Draw(44).view(5, 1, 11, 4).requires_grad_(), Draw(3));
        var slope = torch.autograd.grad(
            [networks.Score(weights, images, features).sum()],
            [images],
            retain_graph: true,
            create_graph: true
        )[0];
        var (expected, penalty) = (
            slope.flatten(1).norm(1).Plus(-1).Squared().mean(),
            networks.Penalty(weights, images, features)
        );
        Assert.Equal(expected.item<float>(), penalty.item<float>(), 1e-5);
        var (wanted, found) = (
            torch.autograd.grad([expected], [weights])[0],
            torch.autograd.grad([penalty], [weights])[0]
        );
        Assert.True(wanted.norm().item<float>() > 0.01);
        Assert.InRange(((wanted - found).norm() / wanted.norm()).item<float>(), 0, 1e-4);
    }

    [Fact]
    public void TrainingLearnsWhichCornerIsWorst()
    {
        var generator = ScenarioGenerator.Train(Examples, Small with { Epochs = 200 });
        double Hits(double slope) =>
            Enumerable
                .Range(0, 10)
                .SelectMany(seed => generator.Generate(Example(slope).Request, seed))
                .Average(row => row[0] == slope > 0 && row[1] == slope < 0 ? 1.0 : 0);
        Assert.All([4.5, -4.5], slope => Assert.InRange(Hits(slope), 0.8, 1));
    }

    [Fact]
    public void AResumedTrainingAndALoadedFileAreTheSameGenerator()
    {
        var (whole, resumed, checkpoint) = (
            Path.Combine(folder.FullName, "whole.json"),
            Path.Combine(folder.FullName, "resumed.json"),
            Path.Combine(folder.FullName, "checkpoint.json")
        );
        var generator = ScenarioGenerator.Train(Examples, Small);
        generator.Save(whole);
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ScenarioGenerator.Train(
                Examples,
                Small with
                {
                    Checkpoint = checkpoint,
                },
                sofar =>
                {
                    if (sofar.History.Count == 2)
                        stop.Cancel();
                },
                stop.Token
            )
        );
        List<int> epochs = [];
        ScenarioGenerator
            .Train(Examples, Small with { Checkpoint = checkpoint }, sofar => epochs.Add(sofar.History.Count))
            .Save(resumed);
        Assert.Equal([3, 4], epochs);
        Assert.Equal(File.ReadAllText(whole), File.ReadAllText(resumed));
        Assert.Equal(
            generator.Generate(Examples[0].Request, 3),
            ScenarioGenerator.Load(whole).Generate(Examples[0].Request, 3)
        );
        Assert.Contains(
            "other examples or with other options",
            Assert
                .Throws<InvalidDataException>(() =>
                    ScenarioGenerator.Train(Examples, Small with { Checkpoint = checkpoint, Seed = 9 })
                )
                .Message
        );
        Assert.Contains(
            "not a scenario generator",
            Assert.Throws<InvalidDataException>(() => ScenarioGenerator.Load(checkpoint)).Message
        );
    }

    [Fact]
    public void AZeroCoefficientIsAFeatureLikeAnyOther()
    {
        var map = FeatureMap.Fit([.. Examples.Select(example => RequestShape.Features(example.Request))], 1);
        var request = Example(0).Request;
        Assert.Equal(RequestShape.Of(Examples[0].Request), RequestShape.Of(request));
        var nearly = request with { Plan = Example(1e-9).Request.Plan };
        Assert.All(map.Reduce(RequestShape.Features(request)).Zip(map.Reduce(RequestShape.Features(nearly))), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-6)
        );
    }

    [Fact]
    public void AGeneratorForAnotherShapeIsRefused()
    {
        var generator = ScenarioGenerator.Train(Examples, Small with { Epochs = 1 });
        Assert.Contains(
            "trained for another shape",
            Assert.Throws<ArgumentException>(() => generator.Propose(Example(1, dimension: 3).Request)).Message
        );
    }
}
