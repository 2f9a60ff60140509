using MathNet.Numerics.Statistics;

namespace ResearchKit.Learning;

/// <summary>
/// The side of one VAE's training that needs no tensors: its split and scaled data, its random stream, and its best
/// epoch so far.
/// </summary>
internal sealed class VaeLearner
{
    // In multiples of the error of always answering the mean, which is about that of an untrained network.
    private const double MostError = 2;

    // As a share of the data's variance: below this, every sample is decoded to one point.
    private const double LeastSpread = 1e-6;

    private readonly VaeOptions options;
    private readonly double[] mean;
    private readonly double[] spread;
    private readonly List<VaeEpoch> history = [];
    private (VaeEpoch? Epoch, DenseLayer[] Encoder, DenseLayer[] Decoder) best = (null, [], []);

    public VaeLearner(IReadOnlyList<double[]> samples, VaeOptions options, int seed)
    {
        var rows = Guard.Vectors(samples, nameof(samples));
        var held = (int)Math.Ceiling((options.ValidationShare * rows.Length) - 1e-9);
        if (held < 1 || rows.Length - held < 2)
            throw new ArgumentException(
                $"{rows.Length} samples are too few: "
                    + $"training needs at least 2, and validation takes {Math.Max(held, 1)}.",
                nameof(samples)
            );
        (this.options, Random) = (options, new Random(seed));
        Random.Shuffle(rows);
        double[][] columns = [.. rows[0].Select((_, k) => Array.ConvertAll(rows, row => row[k]))];
        (mean, spread) = (
            Array.ConvertAll(columns, column => column.Mean()),
            Array.ConvertAll(columns, column => column.Min() < column.Max() ? column.StandardDeviation() : 0)
        );
        int[] varying = [.. Enumerable.Range(0, spread.Length).Where(k => spread[k] > 0)];
        if (varying.Length == 0)
            throw new ArgumentException(
                "All samples are the same, so there is nothing to learn. Use that point as the only scenario.",
                nameof(samples)
            );
        var standard = Array.ConvertAll(rows, row => Array.ConvertAll(varying, k => (row[k] - mean[k]) / spread[k]));
        (Training, Validation) = (standard[held..], standard[..held]);
    }

    public Random Random { get; }

    public double[][] Training { get; }

    public double[][] Validation { get; }

    public int EpochCount => history.Count;

    /// <summary>Notes an epoch, and keeps the networks if it is the best.</summary>
    public void Record(VaeEpoch epoch, Func<DenseLayer[]> encoder, Func<DenseLayer[]> decoder)
    {
        if (!double.IsFinite(epoch.TrainingLoss))
            throw Diverged(epoch);

        // Running statistics can lag so far that one validation overflows. That epoch is merely not chosen, and JSON
        // has no infinity.
        static double Capped(double value) => double.IsFinite(value) ? value : double.MaxValue;
        history.Add(
            epoch with
            {
                ValidationLoss = Capped(epoch.ValidationLoss),
                ValidationError = Capped(epoch.ValidationError),
            }
        );
        if (
            epoch.KlWeight == options.KlWeight
            && epoch.ValidationLoss < (best.Epoch?.ValidationLoss ?? double.MaxValue)
        )
            best = (epoch, encoder(), decoder());
    }

    /// <summary>Keeps the latest networks, for a training that is interrupted before β first peaks.</summary>
    public void KeepIfNoBest(Func<DenseLayer[]> encoder, Func<DenseLayer[]> decoder)
    {
        if (best.Epoch is null)
            best = (history[^1], encoder(), decoder());
    }

    /// <summary>The networks that were kept, unchecked.</summary>
    public VaeWeights Weights()
    {
        // The encoder's other outputs are variances, which only training uses.
        var (weights, bias) = best.Encoder[^1];
        DenseLayer[] encoder =
        [
            .. best.Encoder[..^1],
            new DenseLayer(weights[..options.LatentDimension], bias[..options.LatentDimension]),
        ];
        return new VaeWeights(mean, spread, options.Leak, encoder, best.Decoder, [.. history]);
    }

    /// <summary>The networks that were kept, unless the training diverged or collapsed.</summary>
    public VaeWeights Result()
    {
        var errorOfMean = Math.Max(1, Validation.Average(row => row.Average(value => value * value)));
        if (!(best.Epoch?.ValidationError <= MostError * errorOfMean))
            throw Diverged(best.Epoch ?? history[^1]);

        var kept = Weights();
        var rebuilt = VaeWeights
            .Network(kept.Decoder, options.Leak)
            .Decode(VaeWeights.Network(kept.Encoder, options.Leak).Decode(Training));
        return rebuilt[0].Where((_, k) => rebuilt.Select(row => row[k]).Variance() > LeastSpread).Any()
            ? kept
            : throw new InvalidOperationException(
                "The training collapsed: every sample is decoded to the same point. Lower LearningRate, which "
                    + $"is {Words.Figure(options.LearningRate)}, or KlWeight, or train for longer."
            );
    }

    private InvalidOperationException Diverged(VaeEpoch epoch) =>
        new(
            $"The training diverged: in epoch {epoch.Number} the loss is "
                + $"{Words.Figure(epoch.TrainingLoss)}, and the validation error "
                + $"{Words.Figure(epoch.ValidationError)} times the data's variance. "
                + $"Lower LearningRate, which is {Words.Figure(options.LearningRate)}, or look for outliers "
                + "in the samples."
        );
}
