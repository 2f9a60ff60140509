using MathNet.Numerics.Statistics;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>One training of a <see cref="Vae"/>. Its tensors belong to the dispose scope in which it is made.</summary>
internal sealed class VaeTraining : IDisposable
{
    // Keeps the logarithm finite on data that the networks can reproduce exactly.
    private const double LeastError = 1e-6;

    // An untrained network's error is about 1.
    private const double MostError = 100;

    private readonly VaeOptions options;
    private readonly Generator generator;
    private readonly ParameterPool pool;
    private readonly NormalisedNetwork encoder;
    private readonly NormalisedNetwork decoder;
    private readonly optim.Optimizer adam;

    private VaeTraining(int dimension, VaeOptions options, Random random)
    {
        var (latent, width) = (options.LatentDimension, options.HiddenUnits);
        pool = new ParameterPool(NormalisedNetwork.ParameterCount(dimension, 2 * latent, width) + NormalisedNetwork.ParameterCount(latent, dimension, width), TorchRuntime.Device(options.Device));
        (encoder, decoder) = (new NormalisedNetwork(pool, dimension, 2 * latent, options, random), new NormalisedNetwork(pool, latent, dimension, options, random));
        (this.options, generator, adam) = (options, new Generator((ulong)random.NextInt64()), optim.Adam([pool.All], options.LearningRate));
    }

    public static VaeWeights Run(double[][] samples, VaeOptions options, Action<VaeEpoch>? progress, CancellationToken cancellation)
    {
        var held = (int)Math.Ceiling((options.ValidationShare * samples.Length) - 1e-9);
        if (held < 1 || samples.Length - held < 2)
            throw new ArgumentException($"{samples.Length} samples are too few: training needs at least 2, and validation takes {Math.Max(held, 1)}.", nameof(samples));
        var random = new Random(options.Seed);
        random.Shuffle(samples);
        double[][] columns = [.. samples[0].Select((_, k) => Array.ConvertAll(samples, sample => sample[k]))];
        var (mean, spread) = (Array.ConvertAll(columns, column => column.Mean()), Array.ConvertAll(columns, column => column.Min() < column.Max() ? column.StandardDeviation() : 0));
        int[] varying = [.. Enumerable.Range(0, spread.Length).Where(k => spread[k] > 0)];
        if (varying.Length == 0)
            throw new ArgumentException("All samples are the same, so there is nothing to learn. Use that point as the only scenario.", nameof(samples));
        var standard = Array.ConvertAll(samples, sample => Array.ConvertAll(varying, k => (sample[k] - mean[k]) / spread[k]));

        using var scope = NewDisposeScope();
        using var training = new VaeTraining(varying.Length, options, random);
        var (encoder, decoder, history) = training.Fit(standard[held..], standard[..held], progress, cancellation);
        return new VaeWeights(mean, spread, options.Leak, encoder, decoder, history);
    }

    public void Dispose()
    {
        adam.Dispose();
        generator.Dispose();
    }

    private (DenseLayer[] Encoder, DenseLayer[] Decoder, VaeEpoch[] History) Fit(double[][] trainingRows, double[][] validationRows, Action<VaeEpoch>? progress, CancellationToken cancellation)
    {
        var (training, validation) = (Tensors.Matrix(trainingRows, pool.Device), Tensors.Matrix(validationRows, pool.Device));

        // The same noise in every epoch, so that validation losses differ by the weights alone.
        var validationNoise = Noise(validationRows.Length);
        var history = new List<VaeEpoch>();
        (VaeEpoch? Epoch, DenseLayer[] Encoder, DenseLayer[] Decoder) best = (null, [], []);
        for (var number = 1; number <= options.Epochs; number++)
        {
            using var scope = NewDisposeScope();
            var trainingLoss = TrainEpoch(training, options.KlWeight(number), cancellation);
            var epoch = Validate(validation, validationNoise, number, trainingLoss);
            if (!double.IsFinite(epoch.TrainingLoss))
                throw Diverged(epoch);
            history.Add(epoch);
            if (epoch.KlWeight == 1 && epoch.ValidationLoss < (best.Epoch?.ValidationLoss ?? double.MaxValue))
                best = (epoch, encoder.Freeze(), decoder.Freeze());
            progress?.Invoke(epoch);
        }

        if (best.Epoch is not { ValidationError: <= MostError })
            throw Diverged(best.Epoch ?? history[^1]);

        // The encoder's other outputs are variances, which only training uses.
        var (weights, bias) = best.Encoder[^1];
        return ([.. best.Encoder[..^1], new DenseLayer(weights[..options.LatentDimension], bias[..options.LatentDimension])], best.Decoder, [.. history]);
    }

    private double TrainEpoch(Tensor samples, double klWeight, CancellationToken cancellation)
    {
        var count = samples.shape[0];
        var (order, noise, size) = (randperm(count, generator: generator).to(pool.Device), Noise(count), Math.Min(options.BatchSize, count));
        var total = 0.0;
        for (var first = 0L; first + size <= count; first += size)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = NewDisposeScope();
            var (error, divergence) = Terms(samples.index_select(0, order.narrow(0, first, size)), noise.narrow(0, first, size), isTraining: true);
            pool.ClearGradients();
            (error + LeastError).log().mul(samples.shape[1] / 2.0).add(divergence, klWeight).backward();
            adam.step();
            total += Loss(error, divergence, samples.shape[1]);
        }

        return total / (count / size);
    }

    private VaeEpoch Validate(Tensor samples, Tensor noise, int number, double trainingLoss)
    {
        using var frozen = no_grad();
        var (error, divergence) = Terms(samples, noise, isTraining: false);
        var loss = Loss(error, divergence, samples.shape[1]);

        // Running statistics can lag so far that one epoch overflows. It is merely not chosen, and JSON has no infinity.
        static double Capped(double value) => double.IsFinite(value) ? value : double.MaxValue;
        return new VaeEpoch(number, options.KlWeight(number), trainingLoss, Capped(loss), Capped(error.item<float>()));
    }

    /// <summary>The mean squared error of a value, and the KL divergence of a sample's latent distribution from N(0, I).</summary>
    private (Tensor Error, Tensor Divergence) Terms(Tensor batch, Tensor noise, bool isTraining)
    {
        var halves = encoder.Forward(batch, isTraining).chunk(2, 1);
        var (mean, logSpread) = (halves[0], halves[1]);
        var spread = logSpread.exp();
        var error = nn.functional.mse_loss(decoder.Forward(mean + (spread * noise), isTraining), batch);
        return (error, ((mean * mean) + (spread * spread)).add(logSpread, -2).mean().sub(1).mul(options.LatentDimension / 2.0));
    }

    /// <summary>−ELBO when the decoder's variance is its mean squared error.</summary>
    private static double Loss(Tensor error, Tensor divergence, long dimension) =>
        (dimension / 2.0 * Math.Log(2 * Math.PI * Math.E * (error.item<float>() + LeastError))) + divergence.item<float>();

    // Drawn on the processor, so that a seed gives the same noise on every device.
    private Tensor Noise(long count) => randn([count, options.LatentDimension], ScalarType.Float32, generator: generator).to(pool.Device);

    private InvalidOperationException Diverged(VaeEpoch epoch) => new(
        $"The training diverged: in epoch {epoch.Number} the loss is {Expression.Format(epoch.TrainingLoss)}, and the validation error {Expression.Format(epoch.ValidationError)} times the data's variance. "
        + $"Lower LearningRate, which is {Expression.Format(options.LearningRate)}, or look for outliers in the samples.");
}
