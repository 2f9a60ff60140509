namespace ResearchKit;

/// <summary>How a comparison chooses each method's parameter, and how it solves.</summary>
public sealed record ComparisonOptions
{
    /// <summary>The parts into which cross-validation deals the training data. The default is 5.</summary>
    public int Folds
    {
        get;
        init => field = value >= 2 ? value : throw new ArgumentException($"Folds is {value}, but must be at least 2.");
    } = 5;

    /// <summary>Seeds the folds and every method's learning.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The tail is the mean of the worst share 1 − TailLevel of the outcomes: their CVaR. The default is 0.95.
    /// </summary>
    public double TailLevel
    {
        get;
        init =>
            field = value is > 0 and < 1
                ? value
                : throw new ArgumentException(
                    $"TailLevel is {Words.Figure(value)}, but must lie strictly between 0 and 1, such as 0.95."
                );
    } = 0.95;

    /// <summary>
    /// The w in the score (1 − w) · mean + w · tail, by which parameters and methods are chosen. The default is 0.5.
    /// </summary>
    public double TailWeight
    {
        get;
        init =>
            field = value is >= 0 and <= 1
                ? value
                : throw new ArgumentException(
                    $"TailWeight is {Words.Figure(value)}, but must lie between 0 (the mean alone) and 1 "
                        + "(the tail alone)."
                );
    } = 0.5;

    /// <summary>
    /// The options of each solve; by default a limit of one minute. Up to <see cref="SolveOptions.Threads"/> folds are
    /// solved at once, so its callbacks may be called from several threads.
    /// </summary>
    public SolveOptions Solve
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { TimeLimit = TimeSpan.FromMinutes(1) };

    /// <summary>Called after each method with the comparison so far, on the calling thread.</summary>
    public Action<Comparison>? Progress { get; init; }
}
