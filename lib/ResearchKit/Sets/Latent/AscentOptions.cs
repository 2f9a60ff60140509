namespace ResearchKit;

/// <summary>
/// The normalised projected gradient ascent that searches a latent set. The defaults are those of Brenner et al.'s
/// Appendix B.1, except <see cref="Patience"/>.
/// </summary>
public sealed record AscentOptions
{
    /// <summary>The length η of a step in the latent space.</summary>
    public double StepSize
    {
        get;
        init =>
            field =
                Guard.Finite(value, nameof(StepSize)) > 0
                    ? value
                    : throw new ArgumentException($"StepSize is {Words.Figure(value)}, but must be positive.");
    } = 0.1;

    /// <summary>The random starts I that climb together, each with an LP of its own.</summary>
    public int Starts
    {
        get;
        init => field = Guard.Positive(value, nameof(Starts));
    } = 10;

    /// <summary>
    /// The starts that must fail to hurt a plan before it is accepted. One batch of <see cref="Starts"/> always runs.
    /// </summary>
    public int StartLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(StartLimit));
    } = 200;

    /// <summary>The most steps from one start.</summary>
    public int StepLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(StepLimit));
    } = 1000;

    /// <summary>A climb ends when a step changes the recourse cost by at most this share.</summary>
    public double Tolerance
    {
        get;
        init => field = Guard.NonNegative(value, nameof(Tolerance));
    } = 1e-4;

    /// <summary>
    /// A climb also ends after this many steps without a new best, since steps of fixed length can circle a kink for
    /// ever. Null is as published.
    /// </summary>
    public int? Patience
    {
        get;
        init => field = value is { } steps ? Guard.Positive(steps, nameof(Patience)) : null;
    } = 10;

    /// <summary>Seeds the starts.</summary>
    public int Seed { get; init; }
}
