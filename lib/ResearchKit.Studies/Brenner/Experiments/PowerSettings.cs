using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>The settings of section 4.2. The defaults are the paper's, where it prints them.</summary>
public sealed record PowerSettings
{
    /// <summary>The settings of the ledger's paper profile.</summary>
    public static PowerSettings Paper { get; } = new();

    /// <summary>The random splits of the days. Every method runs on each.</summary>
    public int Trials
    {
        get;
        init => field = Guard.Positive(value, nameof(Trials));
    } = 8;

    /// <summary>The first trial's seed. The others count on from it.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>AGRO's bottleneck dimensions L.</summary>
    public IReadOnlyList<int> LatentDimensions
    {
        get;
        init => field = Require.Dimensions(value, nameof(LatentDimensions));
    } = [2, 4, 8];

    /// <summary>
    /// One budget-box set for each scale, since (6b) depends on units that are not printed. Savings are over the first.
    /// </summary>
    public IReadOnlyList<BudgetScale> Scales
    {
        get;
        init => field = Require.Distinct(value, nameof(Scales));
    } = [BudgetScale.StandardDeviation, BudgetScale.Variance];

    /// <summary>α and 1 − δ. α sizes every set, and is the level of the value at risk.</summary>
    public Calibration Calibration
    {
        get;
        init => field = Guard.NotNull(value, nameof(Calibration));
    } = new();

    /// <summary>The days that give a set its radius.</summary>
    public int CalibrationDays
    {
        get;
        init => field = Guard.Positive(value, nameof(CalibrationDays));
    } = 100;

    /// <summary>The days that judge a final plan. Training gets those that are left.</summary>
    public int TestDays
    {
        get;
        init => field = Require.TestCount(value, nameof(TestDays));
    } = 1000;

    /// <summary>The most test days on which each iteration's plan is tried for Figure 5. The paper uses all.</summary>
    public int TraceDays
    {
        get;
        init => field = Guard.Positive(value, nameof(TraceDays));
    } = 200;

    /// <summary>The model's parameters.</summary>
    public PowerCosts Costs
    {
        get;
        init => field = Guard.NotNull(value, nameof(Costs));
    } = new();

    /// <summary>The VAEs. Each run sets its own latent dimension and seed.</summary>
    public VaeOptions Training
    {
        get;
        init => field = Guard.NotNull(value, nameof(Training));
    } = CapacityExpansion.Training;

    /// <summary>AGRO's adversary. Each run sets its own seed.</summary>
    public AscentOptions Ascent
    {
        get;
        init => field = Guard.NotNull(value, nameof(Ascent));
    } = CapacityExpansion.Ascent;

    /// <summary>The tolerance and limits of C&amp;CG and of AGRO's loop.</summary>
    public SolveOptions Options
    {
        get;
        init => field = Guard.NotNull(value, nameof(Options));
    } = CapacityExpansion.Options with { IterationLimit = 40 };

    /// <summary>
    /// The exact adversary's time on C&amp;CG's last plan, or null for no proof. The paper gives each call 900 s.
    /// </summary>
    public TimeSpan? ProofLimit
    {
        get;
        init => field = value is { } limit ? Require.Duration(limit, nameof(ProofLimit)) : null;
    } = TimeSpan.FromSeconds(20);

    internal Split Deal(PowerDays days, int seed) =>
        Split.Of(days.Days, CalibrationDays, TestDays, Seeds.Derive(seed, "split"));

    internal UncertaintySet BudgetSet(Split data, BudgetScale scale) =>
        Calibration.BudgetBox(data.Training, data.Calibration, scale);
}
