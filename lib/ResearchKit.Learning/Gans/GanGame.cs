using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// The tensor side of a <see cref="Gan"/>, on standardised data. All randomness is drawn here in .NET, so a seed means
/// the same on every device.
/// </summary>
internal sealed class GanGame : IDisposable
{
    private readonly GanOptions options;
    private readonly Random random;
    private readonly Device device;
    private readonly double[] mean,
        spread;
    private readonly double[][] rows;
    private readonly Tensor varies;
    private readonly GanPlayer generator,
        discriminator;
    private readonly IDisposable[] tensors;

    public GanGame(double[][] data, GanOptions options)
    {
        (this.options, random, device) = (
            options,
            Seeds.Stream(options.Seed, "gan"),
            TorchRuntime.Device(options.Device)
        );
        double[][] columns = [.. data[0].Select((_, k) => Array.ConvertAll(data, point => point[k]))];
        (mean, spread) = (
            Array.ConvertAll(columns, column => column.Mean()),
            Array.ConvertAll(columns, column => column.StandardDeviation())
        );
        rows = Array.ConvertAll(data, point => Standardised(point, mean, spread));

        // The tensors outlive this scope, so that several games can take turns on one thread.
        using var scope = NewDisposeScope();
        varies = Tensors.Matrix(
            [
                [.. spread.Select(value => (double)Math.Sign(value))],
            ],
            device
        );
        generator = new GanPlayer(
            options.InitialGuess?.Dimension ?? options.NoiseDimension,
            mean.Length,
            isGenerator: true,
            options,
            random
        );
        discriminator = new GanPlayer(mean.Length, 1, isGenerator: false, options, random);
        scope.Detach(tensors = [.. scope.DisposablesView]);
    }

    /// <summary>
    /// One pass over the data. In each batch the discriminator steps, and then the generator against it.
    /// </summary>
    public (double Discriminator, double Generator) PlayEpoch()
    {
        var size = Math.Min(options.BatchSize, rows.Length);
        var (batches, judging, forging) = (rows.Length / size, 0.0, 0.0);
        random.Shuffle(rows);
        foreach (var batch in rows.Chunk(size).Take(batches))
        {
            using var scope = NewDisposeScope();
            var noise = Tensors.Matrix(Noise(size, random), device);
            var fake =
                varies
                * (options.InitialGuess is null ? generator.Forward(noise) : noise.Plus(generator.Forward(noise)));
            var logits = discriminator.Forward(stack([Tensors.Matrix(batch, device), fake.detach()]));
            judging += discriminator.Descend(
                CrossEntropy(logits[0], 1 - options.LabelSmoothing).Plus(CrossEntropy(logits[1], 0))
            );
            forging += generator.Descend(CrossEntropy(discriminator.Forward(fake), 1));
        }

        return (judging / batches, forging / batches);
    }

    public Sampler Freeze()
    {
        using var scope = NewDisposeScope();
        var (network, centre, unit) = (
            generator.Freeze(Tensors.Matrix(Noise(4_000, Seeds.Stream(options.Seed, "freeze")), device)),
            mean,
            spread
        );
        double[] Scaled(double[] output, double[] origin)
        {
            for (var k = 0; k < output.Length; k++)
                output[k] = unit[k] > 0 ? origin[k] + (unit[k] * output[k]) : centre[k];
            return output;
        }

        return options.InitialGuess?.Select(guess =>
            Scaled(network.Decode([Standardised(guess, centre, unit)])[0], guess)
        )
            ?? Sampler.Decoded(network).Select(output => Scaled(output, centre));
    }

    public void Dispose()
    {
        generator.Dispose();
        discriminator.Dispose();
        Array.ForEach(tensors, tensor => tensor.Dispose());
    }

    private static double[] Standardised(double[] point, double[] mean, double[] spread) =>
        [.. point.Select((value, k) => spread[k] > 0 ? (value - mean[k]) / spread[k] : 0)];

    private static Tensor CrossEntropy(Tensor logits, double label) =>
        nn.functional.binary_cross_entropy_with_logits(logits, logits.FullLike(label));

    private double[][] Noise(int count, Random stream) =>
        options.InitialGuess is { } guess
            ? Array.ConvertAll(guess.Sample(count, stream.Next()), point => Standardised(point, mean, spread))
            : [.. Normal.Samples(stream, 0, 1).Chunk(options.NoiseDimension).Take(count)];
}
