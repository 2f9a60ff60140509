namespace ResearchKit.Learning;

/// <summary>
/// The images and the training of a <see cref="ScenarioGenerator"/>. The defaults are Zhou et al.'s EC.3.2, which does
/// not give the channels or the images made from one example.
/// </summary>
public sealed record ScenarioGeneratorOptions
{
    /// <summary>The scenarios in an image.</summary>
    public int Rows
    {
        get;
        init => field = Guard.Positive(value, nameof(Rows));
    } = 50;

    /// <summary>The images sampled from each example.</summary>
    public int ImagesPerExample
    {
        get;
        init => field = Guard.Positive(value, nameof(ImagesPerExample));
    } = 4;

    /// <summary>
    /// Whether rows are sampled with their scenarios' probabilities, for a tighter bound, and not uniformly, for
    /// variety.
    /// </summary>
    public bool IsWeighted { get; init; }

    /// <summary>The share of the features' variance that their principal components keep.</summary>
    public double VarianceShare
    {
        get;
        init =>
            field = value is > 0 and <= 1
                ? value
                : throw new ArgumentException(
                    $"VarianceShare is {Words.Figure(value)}, but must be above 0 and at most 1."
                );
    } = 0.99;

    /// <summary>The length of the noise vector.</summary>
    public int NoiseDimension
    {
        get;
        init => field = Guard.Positive(value, nameof(NoiseDimension));
    } = 50;

    /// <summary>
    /// The channels of the generator's convolutions. The critic's rise to twice as many and fall again.
    /// </summary>
    public int Channels
    {
        get;
        init => field = Guard.Positive(value, nameof(Channels));
    } = 8;

    /// <summary>The passes of the critic over the images.</summary>
    public int Epochs
    {
        get;
        init => field = Guard.Positive(value, nameof(Epochs));
    } = 300;

    /// <summary>The images in a step.</summary>
    public int BatchSize
    {
        get;
        init => field = Guard.Positive(value, nameof(BatchSize));
    } = 512;

    /// <summary>Adam's step size, for both networks.</summary>
    public double LearningRate
    {
        get;
        init => field = Guard.NonNegative(value, nameof(LearningRate));
    } = 1e-5;

    /// <summary>The critic's steps for each of the generator's.</summary>
    public int CriticSteps
    {
        get;
        init => field = Guard.Positive(value, nameof(CriticSteps));
    } = 4;

    /// <summary>The coefficient of the gradient penalty.</summary>
    public double Penalty
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Penalty));
    } = 10;

    /// <summary>Seeds the images, the first weights, the batches and the noise.</summary>
    public int Seed { get; init; }

    /// <summary>Where to train: <c>cpu</c>, <c>cuda</c> or <c>cuda:N</c>.</summary>
    public string Device
    {
        get;
        init => field = Guard.NotNull(value);
    } = "cpu";

    /// <summary>
    /// A file that is written after every epoch. A training that finds it goes on from there, to the same result.
    /// </summary>
    public string? Checkpoint { get; init; }
}
