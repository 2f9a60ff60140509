namespace ResearchKit.Studies.NingYou;

/// <summary>The settings that the motivating example and the case studies share.</summary>
public abstract record ExperimentSettings
{
    /// <summary>The paper's optimality tolerance.</summary>
    internal const double PaperGap = 1e-3;

    private protected ExperimentSettings() { }

    /// <summary>Λ and γ* of (13) and (14), which the paper does not give.</summary>
    public LearnedSetOptions Sets
    {
        get;
        init => field = Guard.NotNull(value, nameof(Sets));
    } = new();

    /// <summary>How each mixture (A3) is fitted, which the paper does not give.</summary>
    public MixtureOptions Mixtures
    {
        get;
        init => field = Guard.NotNull(value, nameof(Mixtures));
    } = new();

    /// <summary>The gap, limits and solver of each solve. The gap is the paper's 0.1% by default.</summary>
    public SolveOptions Options
    {
        get;
        init => field = Guard.NotNull(value, nameof(Options));
    } = new() { RelativeGap = PaperGap };

    /// <summary>The fresh scenarios on which a plan is simulated.</summary>
    public int TestCount
    {
        get;
        init => field = AtLeastTwo(value, nameof(TestCount));
    } = 500;

    /// <summary>The points on which a learned set's coverage is measured.</summary>
    public int HeldOutCount
    {
        get;
        init => field = AtLeastTwo(value, nameof(HeldOutCount));
    } = 4_000;

    /// <summary>Seeds the data. Every further sample takes one of the next five seeds.</summary>
    public int Seed { get; init; } = 1;

    private protected static int AtLeastTwo(int count, string name) =>
        count >= 2 ? count : throw new ArgumentException($"{name} is {count}, but must be at least 2.");
}
