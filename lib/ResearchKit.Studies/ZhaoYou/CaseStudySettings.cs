using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The settings of Figures 7 to 12. The defaults are those of <see cref="Profile.Paper"/>.</summary>
public sealed record CaseStudySettings
{
    /// <summary>The paper's settings on a network.</summary>
    public CaseStudySettings(IllinoisNetwork network) => Network = Guard.NotNull(network);

    /// <summary>The counties, the costs and the history of demand.</summary>
    public IllinoisNetwork Network { get; }

    /// <summary>Builds (P6), or your variant of it, for a network, a risk α and a ball of distributions.</summary>
    public Func<IllinoisNetwork, double, DivergenceBall, BiofuelChain> ChanceModel
    {
        get;
        init => field = Guard.NotNull(value, nameof(ChanceModel));
    } = (network, risk, ambiguity) => BiofuelChain.ChanceConstrained(network, risk, ambiguity);

    /// <summary>Builds the model whose operations follow the demand, for the counterparts and the simulation.</summary>
    public Func<IllinoisNetwork, BiofuelChain> TwoStageModel
    {
        get;
        init => field = Guard.NotNull(value, nameof(TwoStageModel));
    } = BiofuelChain.TwoStage;

    /// <summary>α of (53).</summary>
    public double Risk
    {
        get;
        init => field = ChanceStatistics.Probability(value, nameof(Risk));
    } = 0.1;

    /// <summary>The ball (54).</summary>
    public DivergenceBall Ambiguity
    {
        get;
        init => field = Guard.NotNull(value, nameof(Ambiguity));
    } = DivergenceBall.Variation(0.1);

    /// <summary>The GAN that learns the twelve monthly totals of a year.</summary>
    public GanOptions Gan
    {
        get;
        init => field = Guard.NotNull(value, nameof(Gan));
    } = new() { Seed = 1 };

    /// <summary>Its passes over the years.</summary>
    public int Epochs
    {
        get;
        init => field = Guard.Positive(value, nameof(Epochs));
    } = 1_500;

    /// <summary>
    /// The counts and tests of the procedure of Figure 2. Its MILPs' solver, gap and time limit serve the counterparts
    /// too.
    /// </summary>
    public ChanceOptions Procedure
    {
        get;
        init => field = Guard.NotNull(value, nameof(Procedure));
    } = BiofuelChain.Options with { Batches = 20 };

    /// <summary>The stochastic model's scenarios: the means of so many equal groups of years.</summary>
    public int Scenarios
    {
        get;
        init => field = Guard.Positive(value, nameof(Scenarios));
    } = 4;

    /// <summary>The years that Figures 11 and 12 draw from the history.</summary>
    public int SimulatedYears
    {
        get;
        init => field = Guard.Positive(value, nameof(SimulatedYears));
    } = 100;

    /// <summary>The settings that the ledger uses.</summary>
    public static CaseStudySettings For(Profile profile, IllinoisNetwork network) =>
        profile == Profile.Paper
            ? new(network)
            : new(network) { Epochs = 500, Procedure = BiofuelChain.Options with { Candidates = 6 } };
}
