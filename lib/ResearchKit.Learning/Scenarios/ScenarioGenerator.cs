using MathNet.Numerics.Distributions;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Zhou et al.'s learned scenario source: a conditional WGAN-GP that maps a plan, a model and a set on a box to the
/// vertices of the worst distribution. Pass <see cref="Propose"/> as <see cref="SolveOptions.ScenarioSource"/>.
/// </summary>
public sealed class ScenarioGenerator
{
    private static readonly VersionedFile<Stored> ModelFile = new(
        "researchkit-scenario-generator",
        1,
        "a scenario generator",
        "ScenarioGenerator.Save"
    );
    private static readonly VersionedFile<Checkpoint> CheckpointFile = new(
        "researchkit-scenario-checkpoint",
        1,
        "a checkpoint",
        "ScenarioGenerator.Train"
    );

    private readonly Stored stored;

    private ScenarioGenerator(Stored stored) => this.stored = stored;

    /// <summary>The losses of every epoch.</summary>
    public IReadOnlyList<GeneratorEpoch> History => stored.History.AsReadOnly();

    /// <inheritdoc cref="Vae.Interruption"/>
    internal string? Interruption { get; private init; }

    /// <summary>Encodes the examples as images, reduces their features, and trains.</summary>
    /// <param name="examples">Solved subproblems of models of one shape.</param>
    /// <param name="options">The images, the networks and the schedule.</param>
    /// <param name="progress">Called after each epoch with the generator so far.</param>
    /// <param name="cancellationToken">
    /// Stops the training, which then throws. The checkpoint keeps the finished epochs.
    /// </param>
    /// <exception cref="InvalidDataException">
    /// The checkpoint is damaged, or belongs to other examples or options.
    /// </exception>
    /// <exception cref="InvalidOperationException">The training diverged.</exception>
    public static ScenarioGenerator Train(
        IReadOnlyList<ScenarioExample> examples,
        ScenarioGeneratorOptions? options = null,
        Action<ScenarioGenerator>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var generator = TrainUntil(examples, options ?? new ScenarioGeneratorOptions(), progress, cancellationToken);
        return generator.Interruption is null ? generator : throw new OperationCanceledException(cancellationToken);
    }

    /// <summary>As <see cref="Train"/>, but an interrupt returns the generator so far.</summary>
    internal static ScenarioGenerator TrainUntil(
        IReadOnlyList<ScenarioExample> examples,
        ScenarioGeneratorOptions options,
        Action<ScenarioGenerator>? progress,
        CancellationToken interrupt
    )
    {
        if (Guard.NotNull(examples).Count == 0)
            throw new ArgumentException(
                "There are no examples. Collect some with ScenarioExample.Collect.",
                nameof(examples)
            );
        var (raw, shape) = (
            examples.Select(example => RequestShape.Features(example.Request)).ToArray(),
            RequestShape.Of(examples[0].Request)
        );
        if (
            Enumerable.Range(0, raw.Length).FirstOrDefault(i => RequestShape.Of(examples[i].Request) != shape)
            is > 0
                and var odd
        )
            throw new ArgumentException(
                $"examples[{odd}] has another shape than examples[0]: "
                    + $"{RequestShape.Of(examples[odd].Request)}, against {shape}.",
                nameof(examples)
            );
        int[] columns =
        [
            .. examples.SelectMany(example => ScenarioImage.Columns(example.Request.Set.Support)).Distinct().Order(),
        ];
        if (columns.Length == 0)
            throw new ArgumentException(
                "Every support is a single point, so there is nothing to learn.",
                nameof(examples)
            );

        var (map, random) = (FeatureMap.Fit(raw, options.VarianceShare), new Random(options.Seed));
        bool[][][] images =
        [
            .. examples.SelectMany(example =>
                Enumerable.Range(0, options.ImagesPerExample).Select(_ => Encode(example, columns, options, random))
            ),
        ];
        double[][] features =
        [
            .. raw.Select(map.Reduce).SelectMany(each => Enumerable.Repeat(each, options.ImagesPerExample)),
        ];
        var networks = new ImageNetworks(
            options.Rows,
            columns.Length,
            options.NoiseDimension,
            map.Axes.Length,
            options.Channels
        );
        ScenarioGenerator Of(GameState state, string? interruption = null) =>
            new(new Stored(networks, shape, columns, map, state.Generator, state.History))
            {
                Interruption = interruption,
            };

        // More epochs, another device and a moved file all continue the same training. Options are listed, so that a
        // new one keeps old files valid.
        var identity = options.Checkpoint is null
            ? ""
            : VersionedFile.Checksum(
                new
                {
                    networks,
                    options.BatchSize,
                    options.LearningRate,
                    options.CriticSteps,
                    options.Penalty,
                    options.Seed,
                    map,
                    Images = Digest(images),
                }
            );
        var resumed = File.Exists(options.Checkpoint) ? CheckpointFile.Read(options.Checkpoint) : null;
        if (resumed is not null && resumed.Identity != identity)
            throw new InvalidDataException(
                $"{options.Checkpoint} belongs to a training on other examples or with other options. "
                    + "Name another file, or delete it to start again."
            );
        if (resumed?.State.History.Length > options.Epochs)
            throw new ArgumentException(
                $"{options.Checkpoint} is already past epoch {options.Epochs}, at "
                    + $"{resumed.State.History.Length}. Raise Epochs, or name another file.",
                nameof(options)
            );
        using var game = new WassersteinGame(networks, images, features, options, resumed?.State);
        while (game.EpochCount < options.Epochs)
        {
            try
            {
                game.RunEpoch(interrupt);
            }
            catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
            {
                return Of(game.State, Interrupted.After(game.EpochCount, options.Epochs));
            }

            if (options.Checkpoint is { } path)
                CheckpointFile.Write(path, new Checkpoint(identity, game.State));
            progress?.Invoke(Of(game.State));
        }

        return Of(game.State);
    }

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, of another version, or no generator of this library.
    /// </exception>
    public static ScenarioGenerator Load(string path) => new(ModelFile.Read(path));

    /// <summary>
    /// Writes the generator, its feature map and its history as versioned JSON with a checksum: the whole file or none.
    /// </summary>
    public void Save(string path) => ModelFile.Write(path, stored);

    /// <summary>One image for a request, with a column for each coordinate that varied in training.</summary>
    /// <exception cref="ArgumentException">The generator was trained for a model of another shape.</exception>
    public bool[][] Generate(ScenarioRequest request, int seed)
    {
        var (shape, columns) = (RequestShape.Of(Guard.NotNull(request)), ScenarioImage.Columns(request.Set.Support));
        if (shape != stored.Shape || columns.Except(stored.Columns).Any())
        {
            throw new ArgumentException(
                $"The generator was trained for another shape: {stored.Shape}, with {stored.Columns.Length} "
                    + $"values that vary. This request has {shape}, with {columns.Length}. "
                    + "Train one on instances of this model.",
                nameof(request)
            );
        }

        var device = TorchRuntime.Device("cpu");
        using var scope = NewDisposeScope();
        var noise = Tensors.Matrix(
            [
                [.. Normal.Samples(new Random(seed), 0, 1).Take(stored.Networks.Noise)],
            ],
            device
        );
        var image = stored.Networks.Generate(
            tensor(stored.Weights),
            noise,
            Tensors.Matrix([stored.Map.Reduce(RequestShape.Features(request))], device)
        );
        return [.. Tensors.Rows(image).Select(row => Array.ConvertAll(row, pixel => pixel > 0.5))];
    }

    /// <summary>The distinct vertices of one generated image. The same request always gets the same answer.</summary>
    public IEnumerable<double[]> Propose(ScenarioRequest request) =>
        ScenarioImage.Decode(Guard.NotNull(request).Set.Support, stored.Columns, Generate(request, seed: 0));

    /// <summary>The shape, the epochs, and whether the training was interrupted.</summary>
    public override string ToString() =>
        $"generator of {stored.Networks.Rows}×{stored.Networks.Columns} images from {stored.Networks.Features} "
        + $"principal components, {Interruption ?? $"trained for {History.Count} epochs"}";

    internal static ScenarioGenerator Load(Stream stream, string name) => new(ModelFile.Read(stream, name));

    private static bool[][] Encode(
        ScenarioExample example,
        int[] columns,
        ScenarioGeneratorOptions options,
        Random random
    ) =>
        ScenarioImage.Encode(
            example.Request.Set.Support,
            columns,
            [.. example.WorstCase.Select(each => each.Values)],
            [.. example.WorstCase.Select(each => options.IsWeighted ? each.Probability : 1)],
            options.Rows,
            random
        );

    private static byte[] Digest(bool[][][] images) =>
        System.Security.Cryptography.SHA256.HashData([
            .. images.SelectMany(image => image.SelectMany(row => row, (_, pixel) => Convert.ToByte(pixel))),
        ]);

    private sealed record Stored(
        ImageNetworks Networks,
        RequestShape Shape,
        int[] Columns,
        FeatureMap Map,
        float[] Weights,
        GeneratorEpoch[] History
    );

    private sealed record Checkpoint(string Identity, GameState State);
}
