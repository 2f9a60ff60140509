using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>The settings of section 4.1. The defaults are the paper's, where it prints them.</summary>
public sealed record ProductionSettings
{
    /// <summary>The settings of the ledger's paper profile.</summary>
    public static ProductionSettings Paper { get; } = new();

    /// <summary>The sizes (|I|, |J|). The tables go by |J|, so no two may share it.</summary>
    public IReadOnlyList<(int Facilities, int Markets)> Sizes
    {
        get;
        init
        {
            field = [.. Require.NotEmpty(Guard.NotNull(value, nameof(Sizes)), nameof(Sizes))];
            Require.Dimensions([.. field.Select(size => size.Markets)], "the markets in Sizes");
            foreach (var size in field)
                Guard.Positive(size.Facilities, "A value of the facilities in Sizes");
        }
    } = [(4, 3), (8, 6), (12, 9), (16, 12)];

    /// <summary>The random instances of each size.</summary>
    public int Trials
    {
        get;
        init => field = Guard.Positive(value, nameof(Trials));
    } = 50;

    /// <summary>The instances of each size that are timed for Table 2. The paper times all 50.</summary>
    public int TimedTrials
    {
        get;
        init => field = Guard.Positive(value, nameof(TimedTrials));
    } = 2;

    /// <summary>The first trial's seed. The others count on from it.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The bottleneck dimensions L.</summary>
    public IReadOnlyList<int> LatentDimensions
    {
        get;
        init => field = Require.NotEmpty(Require.Dimensions(value, nameof(LatentDimensions)), nameof(LatentDimensions));
    } = [1, 2, 4];

    /// <summary>The numbers of demands in a trial.</summary>
    public SampleCounts Samples
    {
        get;
        init => field = Guard.NotNull(value, nameof(Samples));
    } = new();

    /// <summary>α and 1 − δ. α sizes every set, and is the level of the test cost.</summary>
    public Calibration Calibration
    {
        get;
        init => field = Guard.NotNull(value, nameof(Calibration));
    } = new();

    /// <summary>The VAEs. Each run sets its own latent dimension and seed.</summary>
    public VaeOptions Training
    {
        get;
        init => field = Guard.NotNull(value, nameof(Training));
    } = ProductionDistribution.Training;

    /// <summary>AGRO's adversary. Each run sets its own seed.</summary>
    public AscentOptions Ascent
    {
        get;
        init => field = Guard.NotNull(value, nameof(Ascent));
    } = new();

    /// <summary>The tolerance and limits of C&amp;CG and of AGRO's loop.</summary>
    public SolveOptions Options
    {
        get;
        init => field = Guard.NotNull(value, nameof(Options));
    } = ProductionTrial.Options;

    /// <summary>The time for an exact solve in Table 2. The paper gives each call of the adversary 900 s.</summary>
    public TimeSpan ExactLimit
    {
        get;
        init => field = Require.Duration(value, nameof(ExactLimit));
    } = TimeSpan.FromSeconds(2);

    /// <summary>The instance that a trial draws.</summary>
    public ProductionDistribution Instance((int Facilities, int Markets) size, int seed) =>
        new(size.Facilities, size.Markets, seed, Samples);

    internal UncertaintySet BudgetSet(Split data) =>
        Calibration.Budget(data.Training, data.Calibration, BudgetScale.Variance);

    internal UncertaintySet EllipsoidSet(Split data) => Calibration.Ellipsoid(data.Training, data.Calibration);

    internal UncertaintySet LatentSet(Vae vae, Split data, int seed) =>
        UncertaintySet.Latent(
            vae.Decoder,
            Calibration.Ball(vae.Encode(data.Calibration)),
            Ascent with
            {
                Seed = Seeds.Derive(seed, "ascent"),
            }
        );

    /// <summary>Whether the paper has results for our size with these markets.</summary>
    internal bool IsPublished(int markets) => Paper.Sizes.Contains(Sizes.Single(size => size.Markets == markets));
}
