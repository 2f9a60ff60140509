namespace ResearchKit;

/// <summary>
/// The counts, tests and limits of <see cref="TwoStageModel.SolveChance"/>. A round solves H·M problems and the
/// candidates.
/// </summary>
public sealed record ChanceOptions
{
    /// <summary>
    /// Figure 2 to the letter: the big-M MILP, H = M = 20, the published statistics, and no candidates but the
    /// replications' own plans. Its plan may be unsafe more often than β; see <see cref="PublishedStatistics"/>.
    /// </summary>
    public static ChanceOptions AsPublished { get; } =
        new()
        {
            Batches = 20,
            Candidates = 0,
            PublishedStatistics = true,
            SampleAverage = new SampleAverageOptions { Formulation = ChanceFormulation.BigM },
        };

    /// <summary>N, the samples in a replication. The default is 200.</summary>
    public int Samples
    {
        get;
        init => field = Guard.Positive(value, nameof(Samples));
    } = 200;

    /// <summary>M, the replications in a batch. The default is 20.</summary>
    public int Replications
    {
        get;
        init => field = Guard.Positive(value, nameof(Replications));
    } = 20;

    /// <summary>H, the batches in a round. The default is 1.</summary>
    public int Batches
    {
        get;
        init => field = Guard.Positive(value, nameof(Batches));
    } = 1;

    /// <summary>
    /// The further problems in a round that serve only to find a plan which passes validation. The default is 10.
    /// </summary>
    public int Candidates
    {
        get;
        init =>
            field =
                value >= 0 ? value : throw new ArgumentException($"Candidates is {value}, but must not be negative.");
    } = 10;

    /// <summary>The samples in each of those problems; by default as many as in a replication.</summary>
    public int? CandidateSamples
    {
        get;
        init => field = value is { } count ? Guard.Positive(count, nameof(CandidateSamples)) : null;
    }

    /// <summary>
    /// γ/α′ in those problems. The default is ½, since a plan made with γ = α′ is usually riskier than α′.
    /// </summary>
    public double CandidateRiskRatio
    {
        get;
        init => field = Guard.NonNegative(value, nameof(CandidateRiskRatio));
    } = 0.5;

    /// <summary>
    /// N′, the draws on which plans are validated, which none of them has seen. The default is 20,000.
    /// </summary>
    public int ValidationSamples
    {
        get;
        init => field = Guard.Positive(value, nameof(ValidationSamples));
    } = 20_000;

    /// <summary>β: each of the two bounds may be wrong with this probability. The default is 0.05.</summary>
    public double Significance
    {
        get;
        init => field = ChanceStatistics.Probability(value, nameof(Significance));
    } = 0.05;

    /// <summary>
    /// Whether to test each plan by (27) at β, and average the H batches' order statistics. The best of many plans that
    /// pass such a test is too often one that passed by luck. The default shares β among all tests and rounds, uses
    /// exact binomial limits, and takes one order statistic of all replications, so that both bounds have confidence 1
    /// − β.
    /// </summary>
    public bool PublishedStatistics { get; init; }

    /// <summary>
    /// The procedure ends after a round whose bounds differ by at most this share of the plan's objective. The default
    /// is 1%.
    /// </summary>
    public double RelativeGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RelativeGap));
    } = 0.01;

    /// <summary>The most rounds. The gap need not close however many there are. The default is 3.</summary>
    public int RoundLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(RoundLimit));
    } = 3;

    /// <summary>The most time to spend in all, or null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Guard.TimeLimit(value);
    }

    /// <summary>The formulation, γ, solver, gap and time limit of each problem.</summary>
    public SampleAverageOptions SampleAverage
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>Seeds every draw.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The most problems solved at once; by default one for each processor. Results do not depend on it.
    /// </summary>
    public int Threads
    {
        get;
        init => field = Guard.Positive(value, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Called as each problem ends, by one thread at a time.</summary>
    public Action<Replication>? Progress { get; init; }

    /// <summary>
    /// Makes a long run resumable. It is given a problem's number and the function that solves it, from several
    /// threads, and may return what that function gave in an earlier run with the same model, sampler and options. The
    /// function throws <see cref="OperationCanceledException"/> if the run was stopped meanwhile; let that pass.
    /// </summary>
    public Func<int, Func<Replication>, Replication>? Cache { get; init; }
}
