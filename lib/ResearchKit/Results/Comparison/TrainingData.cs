namespace ResearchKit;

/// <summary>
/// All that a <see cref="Method"/> may learn from: in a comparison, the training data or those outside one fold.
/// </summary>
public sealed class TrainingData
{
    private readonly double[][] samples;

    /// <summary>Observations of a model's uncertain values.</summary>
    public TrainingData(TwoStageModel model, IReadOnlyList<double[]> samples)
    {
        (Model, this.samples) = (Guard.NotNull(model), Guard.Vectors(samples, nameof(samples)));
        model.Compile().CheckDimension(this.samples[0].Length, "A training point");
    }

    /// <summary>Observations with labels.</summary>
    public TrainingData(TwoStageModel model, LabelledData data)
        : this(model, Guard.NotNull(data).Samples) => Labelled = data;

    /// <summary>The model, in whose uncertain values a set may be stated.</summary>
    public TwoStageModel Model { get; }

    /// <summary>Copies of the observations.</summary>
    public double[][] Samples => Array.ConvertAll(samples, point => point.ToArray());

    /// <summary>The same observations with their labels; null if they have none.</summary>
    public LabelledData? Labelled { get; }

    /// <summary>Seeds whatever is random in the learning. It replaces the seed in a method's own options.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Stops the learning.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Zero for each column without a negative value, and −∞ for the others.</summary>
    internal double[] Floor => DirichletProcessMixture.FloorOf(samples);

    /// <summary>The observations at some positions, with their labels.</summary>
    internal TrainingData Part(int[] rows, int seed)
    {
        var kept = Array.ConvertAll(rows, row => samples[row]);
        return Labelled is { Labels: var labels }
            ? new(Model, new LabelledData(kept, Array.ConvertAll(rows, row => labels[row])))
            {
                Seed = seed,
                Cancellation = Cancellation,
            }
            : new(Model, kept) { Seed = seed, Cancellation = Cancellation };
    }
}
