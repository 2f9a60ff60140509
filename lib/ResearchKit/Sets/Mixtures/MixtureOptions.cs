namespace ResearchKit;

/// <summary>The settings of <see cref="DirichletProcessMixture.Fit"/>.</summary>
public sealed record MixtureOptions
{
    /// <summary>The truncation level: the most components that a fit can have. The default is 10.</summary>
    public int ComponentLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(ComponentLimit));
    } = 10;

    /// <summary>
    /// α of the stick-breaking prior Beta(1, α). A larger one favours more components. The default is 1.
    /// </summary>
    public double Concentration
    {
        get;
        init =>
            field =
                Guard.Finite(value, nameof(Concentration)) > 0
                    ? value
                    : throw new ArgumentException($"Concentration is {Words.Figure(value)}, but must be positive.");
    } = 1;

    /// <summary>The independent starts, of which the one with the highest bound is kept. The default is 4.</summary>
    public int Starts
    {
        get;
        init => field = Guard.Positive(value, nameof(Starts));
    } = 4;

    /// <summary>The most iterations of one start. The default is 500.</summary>
    public int IterationLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(IterationLimit));
    } = 500;

    /// <summary>Seeds the starts.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most starts run at once; by default one for each processor. Results do not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = Guard.Positive(value, nameof(Threads));
    } = Environment.ProcessorCount;
}
