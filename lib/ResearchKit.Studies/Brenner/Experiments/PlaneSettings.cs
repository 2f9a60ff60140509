using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>The settings of Figure 2, of which the paper prints only α.</summary>
public sealed record PlaneSettings
{
    /// <summary>The settings of the ledger, which also tries a KL weight of 0.3.</summary>
    public static PlaneSettings Paper { get; } = new();

    /// <summary>The numbers of samples.</summary>
    public SampleCounts Samples
    {
        get;
        init => field = Guard.NotNull(value, nameof(Samples));
    } = new();

    /// <summary>α and 1 − δ.</summary>
    public Calibration Calibration
    {
        get;
        init => field = Guard.NotNull(value, nameof(Calibration));
    } = new();

    /// <summary>
    /// The VAE, whose latent dimension must be 2 and whose seed is replaced by <see cref="Seed"/>. By default all
    /// samples form one batch: a small batch's statistics wander by as much as a mode is wide.
    /// </summary>
    public VaeOptions Training
    {
        get;
        init =>
            field =
                Guard.NotNull(value, nameof(Training)).LatentDimension == 2
                    ? value
                    : throw new ArgumentException(
                        $"Training.LatentDimension is {value.LatentDimension}, but must be 2 for the set to be drawn."
                    );
    } =
        new()
        {
            BatchSize = 800,
            LearningRate = 0.01,
            Epochs = 600,
        };

    /// <summary>Seeds the samples and the training.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The samples of <see cref="PlaneRegion.ExampleSamples"/>, dealt into their three parts.</summary>
    public Split Data() => Samples.Deal(PlaneRegion.ExampleSamples(Samples.Total, Seed), Seed);
}
