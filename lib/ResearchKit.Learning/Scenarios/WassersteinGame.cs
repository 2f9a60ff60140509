using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>Everything that a training has reached after some epochs. The optimisers' states are Torch's own bytes.</summary>
internal sealed record GameState(float[] Generator, float[] Critic, byte[] GeneratorAdam, byte[] CriticAdam, GeneratorEpoch[] History);

/// <summary>The conditional WGAN-GP of Gulrajani et al. All randomness comes from the seed and the epoch's number, so a resumed training is the same.</summary>
internal sealed class WassersteinGame : IDisposable
{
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

    public WassersteinGame(ImageNetworks networks, bool[][][] images, double[][] features, ScenarioGeneratorOptions options, GameState? state)
    {
        (this.networks, this.options, device, history) = (networks, options, TorchRuntime.Device(options.Device), [.. state?.History ?? []]);
        var random = new Random(options.Seed);
        this.images = tensor(images.SelectMany(image => image.SelectMany(row => row)).ToArray(), [images.Length, 1, networks.Rows, networks.Columns], device: device);
        this.features = Tensors.Matrix(features, device);
        generator = new Parameter(tensor(state?.Generator ?? ImageNetworks.FirstWeights(networks.GeneratorLayers(), random), device: device));
        critic = new Parameter(tensor(state?.Critic ?? ImageNetworks.FirstWeights(networks.CriticLayers(), random), device: device));
        (generatorAdam, criticAdam) = (Optimiser(generator, 0, state?.GeneratorAdam), Optimiser(critic, 0.5, state?.CriticAdam));
    }

    public int EpochCount => history.Count;

    public GameState State => new(Values(generator), Values(critic), Bytes(generatorAdam), Bytes(criticAdam), [.. history]);

    /// <summary>The mean of (‖∇ score‖ − 1)² over images, with the graph that differentiates it again.</summary>
    public static Tensor GradientPenalty(Func<Tensor, Tensor> score, Tensor images)
    {
        var at = images.detach().requires_grad_();
        var gradient = autograd.grad([score(at).sum()], [at], retain_graph: true, create_graph: true)[0];
        return ((gradient.flatten(1).square().sum(1) + 1e-12).sqrt() - 1).square().mean();
    }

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
            using var scope = NewDisposeScope();
            var chosen = tensor(batch, device: device);
            var (real, given) = (images.index_select(0, chosen).to(ScalarType.Float32), features.index_select(0, chosen));
            Tensor Draw(int width, Func<double> next) => Tensors.Matrix([.. batch.Select(_ => Enumerable.Range(0, width).Select(_ => next()).ToArray())], device);
            Tensor Fake(Tensor weights) => networks.Generate(weights, Draw(networks.Noise, () => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)), given);

            var fake = Fake(generator.detach());
            var (realScore, fakeScore) = (networks.Score(critic, real, given).mean(), networks.Score(critic, fake, given).mean());
            var excess = GradientPenalty(at => networks.Score(critic, at, given), fake + (Draw(1, random.NextDouble).view(-1, 1, 1, 1) * (real - fake)));
            Descend(criticAdam, fakeScore - realScore + (options.Penalty * excess));
            var share = (double)batch.Length / order.Length;
            (wasserstein, penalty, generatorLoss) = (wasserstein + (share * (realScore - fakeScore).ToDouble()), penalty + (share * excess.ToDouble()), generatorLoss - (share * fakeScore.ToDouble()));

            if ((((long)history.Count * batches.Length) + step + 1) % options.CriticSteps == 0)
                Descend(generatorAdam, -networks.Score(critic.detach(), Fake(generator), given).mean());
        }

        if (!double.IsFinite(wasserstein + penalty + generatorLoss))
            throw new InvalidOperationException($"The training diverged in epoch {history.Count + 1}. Lower the LearningRate.");
        history.Add(new GeneratorEpoch(history.Count + 1, wasserstein, penalty, generatorLoss));
        return history[^1];
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[generatorAdam, criticAdam, generator, critic, images, features])
            part.Dispose();
    }

    private static void Descend(Adam adam, Tensor loss)
    {
        adam.zero_grad();
        loss.backward();
        adam.step();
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

    private Adam Optimiser(Parameter weights, double momentum, byte[]? state)
    {
        var adam = optim.Adam([weights], options.LearningRate, momentum, 0.999);
        if (state is not null)
        {
            using var reader = new BinaryReader(new MemoryStream(state));
            adam.load_state_dict(reader);
        }

        return adam;
    }
}
