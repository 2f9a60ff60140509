using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// The conditional WGAN-GP of Gulrajani et al. All randomness comes from the seed and the epoch's number, so a resumed
/// training is the same.
/// </summary>
internal sealed class WassersteinGame : IDisposable
{
    private const int ImagesPerPart = 32;

    private readonly ImageNetworks networks;
    private readonly ScenarioGeneratorOptions options;
    private readonly Device device;
    private readonly Tensor images;
    private readonly Tensor features;
    private readonly Parameter generator;
    private readonly Parameter critic;
    private readonly Adam generatorAdam;
    private readonly Adam criticAdam;
    private readonly List<GeneratorEpoch> history;

    public WassersteinGame(
        ImageNetworks networks,
        bool[][][] images,
        double[][] features,
        ScenarioGeneratorOptions options,
        GameState? state
    )
    {
        (this.networks, this.options, device, history) = (
            networks,
            options,
            TorchRuntime.Device(options.Device),
            [.. state?.History ?? []]
        );
        var random = new Random(options.Seed);
        this.images = tensor(
            images.SelectMany(image => image.SelectMany(row => row)).ToArray(),
            [images.Length, 1, networks.Rows, networks.Columns],
            device: device
        );
        this.features = Tensors.Matrix(features, device);
        generator = new Parameter(
            tensor(state?.Generator ?? ImageNetworks.FirstWeights(networks.GeneratorLayers(), random), device: device)
        );
        critic = new Parameter(
            tensor(state?.Critic ?? ImageNetworks.FirstWeights(networks.CriticLayers(), random), device: device)
        );
        (generatorAdam, criticAdam) = (
            Optimiser(generator, 0, state?.GeneratorAdam),
            Optimiser(critic, 0.5, state?.CriticAdam)
        );
    }

    public int EpochCount => history.Count;

    public GameState State =>
        new(Values(generator), Values(critic), Bytes(generatorAdam), Bytes(criticAdam), [.. history]);

    public GeneratorEpoch RunEpoch(CancellationToken cancellation)
    {
        var random = new Random(unchecked((options.Seed * 1_000_003) + history.Count + 1));
        long[] order = [.. Enumerable.Range(0, (int)images.shape[0]).Select(i => (long)i)];
        random.Shuffle(order);
        long[][] batches = [.. order.Chunk(options.BatchSize)];
        var (wasserstein, penalty, generatorLoss) = (0.0, 0.0, 0.0);
        foreach (var (step, batch) in batches.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            double[][] Noise() =>
                [
                    .. batch.Select(_ =>
                        Enumerable
                            .Range(0, networks.Noise)
                            .Select(_ => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))
                            .ToArray()
                    ),
                ];
            var (noise, blends) = (Noise(), Array.ConvertAll(batch, _ => new[] { random.NextDouble() }));
            var losses = Descend(criticAdam, critic, batch.Length, (weights, part) =>
                CriticLoss(weights, batch[part], noise[part], blends[part])
            );
            var share = (double)batch.Length / order.Length;
            (wasserstein, penalty, generatorLoss) = (
                wasserstein + (share * losses[1]),
                penalty + (share * losses[2]),
                generatorLoss + (share * losses[3])
            );
            if ((((long)history.Count * batches.Length) + step + 1) % options.CriticSteps != 0)
                continue;
            noise = Noise();
            Descend(generatorAdam, generator, batch.Length, (weights, part) =>
            {
                var given = features.index_select(0, tensor(batch[part], device: device));
                return
                [
                    -networks
                        .Score(
                            critic.detach(),
                            networks.Generate(weights, Tensors.Matrix(noise[part], device), given),
                            given
                        )
                        .mean(),
                ];
            });
        }

        if (!double.IsFinite(wasserstein + penalty + generatorLoss))
            throw new InvalidOperationException(
                $"The training diverged in epoch {history.Count + 1}. Lower the LearningRate."
            );
        history.Add(new GeneratorEpoch(history.Count + 1, wasserstein, penalty, generatorLoss));
        return history[^1];
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[generatorAdam, criticAdam, generator, critic, images, features])
            part.Dispose();
    }

    private static float[] Values(Tensor weights)
    {
        using var scope = NewDisposeScope();
        return weights.detach().cpu().data<float>().ToArray();
    }

    private static byte[] Bytes(Adam adam)
    {
        using var stream = new MemoryStream();
        using (var writer = new BinaryWriter(stream))
            adam.save_state_dict(writer);
        return stream.ToArray();
    }

    /// <summary>The critic's loss, then the Wasserstein estimate, the penalty and the generator's loss.</summary>
    private Tensor[] CriticLoss(Tensor weights, long[] batch, double[][] noise, double[][] blends)
    {
        var chosen = tensor(batch, device: device);
        var (real, given) = (images.index_select(0, chosen).to(ScalarType.Float32), features.index_select(0, chosen));
        var fake = networks.Generate(generator.detach(), Tensors.Matrix(noise, device), given);
        var (realScore, fakeScore) = (
            networks.Score(weights, real, given).mean(),
            networks.Score(weights, fake, given).mean()
        );
        var excess = networks.Penalty(
            weights,
            fake.Plus(Tensors.Matrix(blends, device).view(-1, 1, 1, 1) * (real - fake)),
            given
        );
        return [(fakeScore - realScore).Plus(excess.Times(options.Penalty)), realScore - fakeScore, excess, -fakeScore];
    }

    /// <summary>
    /// One step on the first of some means over a batch, all of which it returns. On a CPU the batch goes in parts that
    /// fit the cache. They run in parallel and are summed in order, so the result does not depend on the threads.
    /// </summary>
    private double[] Descend(Adam adam, Parameter weights, int count, Func<Tensor, Range, Tensor[]> means)
    {
        var size = device.type == DeviceType.CPU ? ImagesPerPart : count;
        var parts = new ThreadBudget(Environment.ProcessorCount).Map((count + size - 1) / size, part =>
        {
            using var own = NewDisposeScope();
            var (start, end, leaf) = (
                part * size,
                Math.Min(count, (part + 1) * size),
                weights.detach().requires_grad_()
            );
            var (found, share) = (means(leaf, start..end), (double)(end - start) / count);
            return (
                Gradient: autograd.grad([found[0]], [leaf])[0].Times(share).DetachFromDisposeScope(),
                Means: Array.ConvertAll(found, mean => share * mean.item<float>())
            );
        });
        using var scope = NewDisposeScope();
        adam.zero_grad();
        (
            weights
            * parts
                .Select(part => part.Gradient.MoveToOtherDisposeScope(scope))
                .Aggregate((sum, gradient) => sum.Plus(gradient))
        )
            .sum()
            .backward();
        adam.step();
        return [.. parts[0].Means.Select((_, k) => parts.Sum(part => part.Means[k]))];
    }

    private Adam Optimiser(Parameter weights, double momentum, byte[]? state)
    {
        var adam = new Adam(weights, options.LearningRate, momentum);
        if (state is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(state));
            adam.load_state_dict(reader);
        }

        return adam;
    }
}
