namespace ResearchKit.Learning;

/// <summary>
/// The shape and training of a <see cref="Vae"/>. Layers, learning rate and validation share default to Brenner et
/// al.'s Appendix B.1; they do not give the epochs, batch size, cycles or KL weight.
/// </summary>
public sealed record VaeOptions
{
    /// <summary>The bottleneck dimension L.</summary>
    public int LatentDimension
    {
        get;
        init => field = Guard.Positive(value, nameof(LatentDimension));
    } = 2;

    /// <summary>The width of the two hidden layers of the encoder, and of the decoder.</summary>
    public int HiddenUnits
    {
        get;
        init => field = Guard.Positive(value, nameof(HiddenUnits));
    } = 32;

    /// <summary>The activation's slope below zero: 0 for ReLU, and usually 0.01 for leaky ReLU.</summary>
    public double Leak
    {
        get;
        init => field = Within(value, value is >= 0 and < 1, nameof(Leak), "at least 0 and below 1");
    }

    /// <summary>Adam's step size.</summary>
    public double LearningRate
    {
        get;
        init => field = Within(value, value > 0, nameof(LearningRate), "positive");
    } = 1e-3;

    /// <summary>The passes over the training samples.</summary>
    public int Epochs
    {
        get;
        init => field = Guard.Positive(value, nameof(Epochs));
    } = 160;

    /// <summary>The samples in a step. Those that do not fill a last batch sit that epoch out.</summary>
    public int BatchSize
    {
        get;
        init => field = (int)Within(value, value >= 2, nameof(BatchSize), "at least 2, for batch normalisation");
    } = 100;

    /// <summary>
    /// How often the weight of the KL term rises from 0 to <see cref="KlWeight"/>, over half a cycle, and stays there
    /// for the other half.
    /// </summary>
    public int Cycles
    {
        get;
        init => field = Guard.Positive(value, nameof(Cycles));
    } = 4;

    /// <summary>
    /// The peak of β. At 1 the loss is the evidence lower bound, which treats thin directions of the data as noise;
    /// less keeps them in the decoder's image.
    /// </summary>
    public double KlWeight
    {
        get;
        init => field = Within(value, value > 0, nameof(KlWeight), "positive");
    } = 1;

    /// <summary>
    /// The share of the samples that is kept out of training, to choose the epoch whose weights are kept.
    /// </summary>
    public double ValidationShare
    {
        get;
        init => field = Within(value, value is > 0 and < 1, nameof(ValidationShare), "strictly between 0 and 1");
    } = 0.2;

    /// <summary>Seeds the split, the first weights, the batches and the noise.</summary>
    public int Seed { get; init; }

    /// <summary>Where to train: <c>cpu</c>, <c>cuda</c> or <c>cuda:N</c>.</summary>
    public string Device
    {
        get;
        init => field = Guard.NotNull(value);
    } = "cpu";

    /// <summary>
    /// Fu et al.'s cyclical schedule, for an epoch counted from 1. The last epoch always has the peak weight.
    /// </summary>
    internal double KlWeightAt(int epoch) =>
        KlWeight * Math.Min(1, 2.0 * ((((long)epoch * Cycles) - 1) % Epochs + 1) / Epochs);

    private static double Within(double value, bool isValid, string name, string range) =>
        isValid
            ? Guard.Finite(value, name)
            : throw new ArgumentException($"{name} is {Words.Figure(value)}, but must be {range}.");
}
