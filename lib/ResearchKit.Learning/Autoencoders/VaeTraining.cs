using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// The tensor side of training. Every tensor's first index is the learner: learners share no parameter and no random
/// stream, and Adam treats each parameter alone, so each is trained as it would be by itself.
/// </summary>
internal sealed class VaeTraining : IDisposable
{
    // Keeps the logarithm finite on data that the networks can reproduce exactly.
    private const double LeastError = 1e-6;

    private readonly VaeLearner[] learners;
    private readonly VaeOptions options;
    private readonly int dimension;
    private readonly Generator[] generators;
    private readonly ParameterPool pool;
    private readonly NormalisedNetwork encoder;
    private readonly NormalisedNetwork decoder;
    private readonly Adam adam;

    private VaeTraining(VaeLearner[] learners, VaeOptions options)
    {
        (this.learners, this.options, dimension) = (learners, options, learners[0].Training[0].Length);
        var latent = options.LatentDimension;
        pool = new ParameterPool(
            [.. learners.Select(learner => learner.Random)],
            NormalisedNetwork.ParameterCount(dimension, 2 * latent, options.HiddenUnits)
                + NormalisedNetwork.ParameterCount(latent, dimension, options.HiddenUnits),
            TorchRuntime.Device(options.Device)
        );
        (encoder, decoder) = (
            new NormalisedNetwork(pool, dimension, 2 * latent, options),
            new NormalisedNetwork(pool, latent, dimension, options)
        );
        (generators, adam) = (
            Array.ConvertAll(learners, learner => new Generator((ulong)learner.Random.NextInt64())),
            new Adam(pool.All, options.LearningRate)
        );
    }

    /// <summary>An interrupt ends the training after the epoch. A cancellation throws at once.</summary>
    public static void Run(
        VaeLearner[] learners,
        VaeOptions options,
        Action<VaeEpoch>? progress,
        CancellationToken interrupt,
        CancellationToken cancellation
    )
    {
        if (
            learners
                .DistinctBy(learner => (learner.Training.Length, learner.Validation.Length, learner.Training[0].Length))
                .Count() != 1
        )
            throw new ArgumentException(
                "Datasets that are trained together need as many samples, and as many coordinates that vary.",
                nameof(learners)
            );
        using var scope = NewDisposeScope();
        using var training = new VaeTraining(learners, options);
        training.Fit(progress, interrupt, cancellation);
    }

    public void Dispose()
    {
        adam.Dispose();
        Array.ForEach(generators, generator => generator.Dispose());
    }

    private void Fit(Action<VaeEpoch>? progress, CancellationToken interrupt, CancellationToken cancellation)
    {
        var training = Tensors.Matrix([.. learners.SelectMany(learner => learner.Training)], pool.Device);
        var validation = Tensors
            .Matrix([.. learners.SelectMany(learner => learner.Validation)], pool.Device)
            .view(learners.Length, -1, dimension);

        // The same noise in every epoch, so that validation losses differ by the weights alone.
        var validationNoise = Noise(validation.shape[1]);
        for (var number = 1; number <= options.Epochs; number++)
        {
            using var scope = NewDisposeScope();
            var trainingLosses = TrainEpoch(training, options.KlWeightAt(number), cancellation);
            var (losses, errors) = Validate(validation, validationNoise);
            foreach (var (i, learner) in learners.Index())
            {
                var epoch = new VaeEpoch(number, options.KlWeightAt(number), trainingLosses[i], losses[i], errors[i]);
                learner.Record(epoch, () => encoder.Freeze(i), () => decoder.Freeze(i));
                progress?.Invoke(epoch);
            }

            if (interrupt.IsCancellationRequested && number < options.Epochs)
            {
                foreach (var (i, learner) in learners.Index())
                    learner.KeepIfNoBest(() => encoder.Freeze(i), () => decoder.Freeze(i));
                return;
            }
        }
    }

    /// <summary>The samples are those of one learner after another. Returns each learner's mean loss.</summary>
    private double[] TrainEpoch(Tensor samples, double klWeight, CancellationToken cancellation)
    {
        var count = learners[0].Training.Length;
        var order = stack(generators.Select((generator, i) => randperm(count, generator: generator).Plus(i * count)))
            .to(pool.Device);
        var (noise, size, total) = (
            Noise(count),
            Math.Min(options.BatchSize, count),
            zeros(learners.Length, ScalarType.Float32, pool.Device)
        );
        for (var first = 0; first + size <= count; first += size)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = NewDisposeScope();
            var batch = samples
                .index_select(0, order.narrow(1, first, size).flatten())
                .view(learners.Length, size, dimension);
            var (_, misfit, divergence) = Terms(batch, noise.narrow(1, first, size), isTraining: true);
            pool.ClearGradients();
            misfit.Plus(divergence, klWeight).sum().backward();
            adam.step();
            total.AddInPlace(misfit.Plus(divergence, options.KlWeight).detach());
        }

        return Losses(total.Over(count / size));
    }

    private (double[] Losses, double[] Errors) Validate(Tensor samples, Tensor noise)
    {
        using var frozen = no_grad();
        var (error, misfit, divergence) = Terms(samples, noise, isTraining: false);
        return (Losses(misfit.Plus(divergence, options.KlWeight)), Tensors.Values(error));
    }

    /// <summary>
    /// The mean squared error, (D/2) log of it, and the mean KL divergence of a sample's latent distribution from N(0,
    /// I).
    /// </summary>
    private (Tensor Error, Tensor Misfit, Tensor Divergence) Terms(Tensor batch, Tensor noise, bool isTraining)
    {
        var halves = encoder.Forward(batch, isTraining).chunk(2, 2);
        var (mean, logSpread) = (halves[0], halves[1]);
        var spread = logSpread.exp();
        var error = nn
            .functional.mse_loss(decoder.Forward(mean.Plus(spread * noise), isTraining), batch, nn.Reduction.None)
            .mean([1, 2]);
        return (
            error,
            error.Plus(LeastError).log().Times(dimension / 2.0),
            (mean * mean)
                .Plus(spread * spread)
                .Plus(logSpread, -2)
                .mean([1, 2])
                .Plus(-1)
                .Times(options.LatentDimension / 2.0)
        );
    }

    /// <summary>
    /// Adds the constant that makes the two terms −ELBO, when the decoder's variance is its mean squared error.
    /// </summary>
    private double[] Losses(Tensor terms) =>
        Array.ConvertAll(Tensors.Values(terms), value => value + (dimension / 2.0 * Math.Log(2 * Math.PI * Math.E)));

    // Drawn on the processor, so that a seed gives the same noise on every device.
    private Tensor Noise(long count) =>
        stack(
                generators.Select(generator =>
                    randn([count, options.LatentDimension], ScalarType.Float32, generator: generator)
                )
            )
            .to(pool.Device);
}
