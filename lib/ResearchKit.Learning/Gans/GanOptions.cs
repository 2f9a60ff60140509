namespace ResearchKit.Learning;

/// <summary>
/// The shape and training of a <see cref="Gan"/>. Zhao and You name four stabilisers, all on by default here, and give
/// no sizes or rates. Each network has two hidden layers.
/// </summary>
public sealed record GanOptions
{
    /// <summary>The length of the noise vector z, unless there is an <see cref="InitialGuess"/>.</summary>
    public int NoiseDimension
    {
        get;
        init => field = Guard.Positive(value, nameof(NoiseDimension));
    } = 8;

    /// <summary>
    /// The distribution to start from, as in their Figure 6; by default none. Its draws are the noise, and the
    /// generator starts as the identity: G(z) = z + a network whose output is at first zero.
    /// </summary>
    public Sampler? InitialGuess { get; init; }

    /// <summary>The width of each hidden layer.</summary>
    public int HiddenUnits
    {
        get;
        init => field = Guard.Positive(value, nameof(HiddenUnits));
    } = 32;

    /// <summary>The step size of Adam, whose β₁ is 0.5.</summary>
    public double LearningRate
    {
        get;
        init =>
            field =
                Guard.NonNegative(value, nameof(LearningRate)) > 0
                    ? value
                    : throw new ArgumentException("LearningRate is 0, but must be positive.");
    } = 1e-3;

    /// <summary>
    /// The observations in a step, or all of them if there are fewer. Those that do not fill a last batch sit that
    /// epoch out.
    /// </summary>
    public int BatchSize
    {
        get;
        init =>
            field = value >= 2 ? value : throw new ArgumentException($"BatchSize is {value}, but must be at least 2.");
    } = 50;

    /// <summary>
    /// Whether the discriminator also sees how close each point is to the others of its batch, which exposes a
    /// collapsed generator.
    /// </summary>
    public bool MinibatchDiscrimination { get; init; } = true;

    /// <summary>
    /// The weight of ‖θ − the mean of all earlier θ‖² in each player's loss, which damps orbits; 0 for none.
    /// </summary>
    public double HistoricalAveraging
    {
        get;
        init => field = Guard.NonNegative(value, nameof(HistoricalAveraging));
    } = 1e-3;

    /// <summary>
    /// Whether the generator's hidden layers have batch normalisation. The data are standardised in any case.
    /// </summary>
    public bool BatchNormalisation { get; init; } = true;

    /// <summary>
    /// One-sided label smoothing: the discriminator's target for real data is 1 minus this; 0 for none.
    /// </summary>
    public double LabelSmoothing
    {
        get;
        init =>
            field = value is >= 0 and < 0.5
                ? value
                : throw new ArgumentException(
                    $"LabelSmoothing is {Words.Figure(value)}, but must be at least 0 and below 0.5."
                );
    } = 0.1;

    /// <summary>
    /// Whether samples come from the generator's mean weights, step t counting as t². This is not in the paper: the
    /// game orbits its equilibrium, so the last weights alone give a distribution that swings from epoch to epoch.
    /// </summary>
    public bool WeightAveraging { get; init; } = true;

    /// <summary>Seeds the first weights, the batches and the noise.</summary>
    public int Seed { get; init; }

    /// <summary>Where to train: <c>cpu</c>, <c>cuda</c> or <c>cuda:N</c>.</summary>
    public string Device
    {
        get;
        init => field = Guard.NotNull(value);
    } = "cpu";
}
