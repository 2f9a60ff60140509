using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The settings of Figure 6. The defaults are those of <see cref="Profile.Paper"/>.</summary>
public sealed record TwoStartsSettings
{
    /// <summary>Builds (P3), or your variant of it, for a risk α and a ball of distributions.</summary>
    public Func<double, DivergenceBall, TwoStageModel> Model
    {
        get;
        init => field = Guard.NotNull(value, nameof(Model));
    } = MotivatingExample.Build;

    /// <summary>α of (32).</summary>
    public double Risk
    {
        get;
        init => field = ChanceStatistics.Probability(value, nameof(Risk));
    } = 0.1;

    /// <summary>The ball (33).</summary>
    public DivergenceBall Ambiguity
    {
        get;
        init => field = Guard.NotNull(value, nameof(Ambiguity));
    } = DivergenceBall.Variation(0.1);

    /// <summary>The draws of the target on which the GANs are trained.</summary>
    public int Observations
    {
        get;
        init =>
            field =
                value >= 2 ? value : throw new ArgumentException($"Observations is {value}, but must be at least 2.");
    } = 500;

    /// <summary>The networks. The second start takes the next seed, and each has its own initial guess.</summary>
    public GanOptions Gan
    {
        get;
        init => field = Guard.NotNull(value, nameof(Gan));
    } = new() { Seed = 1 };

    /// <summary>The epochs between two checks of the generators.</summary>
    public int CheckInterval
    {
        get;
        init => field = Guard.Positive(value, nameof(CheckInterval));
    } = 50;

    /// <summary>The training ends when the generators' centres are within this share of their first distance.</summary>
    public double ConvergenceShare
    {
        get;
        init => field = ChanceStatistics.Probability(value, nameof(ConvergenceShare));
    } = 0.05;

    /// <summary>The epoch of the last check, if they have not converged before it.</summary>
    public int EpochLimit
    {
        get;
        init => field = Guard.Positive(value, nameof(EpochLimit));
    } = 500;

    /// <summary>The counts and tests of the procedure of Figure 2.</summary>
    public ChanceOptions Procedure
    {
        get;
        init => field = Guard.NotNull(value, nameof(Procedure));
    } = MotivatingExample.Options;

    /// <summary>The settings that the ledger uses.</summary>
    public static TwoStartsSettings For(Profile profile) =>
        profile == Profile.Paper ? new() : new() { Procedure = MotivatingExample.Options with { Batches = 1 } };
}
