namespace ResearchKit.Studies.NingYou;

/// <summary>The settings of a case study. Start from a preset, and change it with <c>with</c>.</summary>
public sealed record NetworkSettings : ExperimentSettings
{
    private NetworkSettings() => TestCount = 1_000;

    /// <summary>Case study 1, at the paper's size.</summary>
    public static NetworkSettings Case1 { get; } = new();

    /// <summary>Case study 2, at the paper's size.</summary>
    public static NetworkSettings Case2 { get; } =
        new()
        {
            Network = ProcessNetwork.Case2,
            SupplyCount = 4_000,
            DemandCount = 4_000,
            SupplyBudget = 3,
            DemandBudget = 5,
        };

    /// <summary>The processes, prices, limits and markets.</summary>
    public ProcessNetwork Network
    {
        get;
        init => field = Guard.NotNull(value, nameof(Network));
    } = ProcessNetwork.Case1;

    /// <summary>The labelled observations of supply.</summary>
    public int SupplyCount
    {
        get;
        init => field = AtLeastTwo(value, nameof(SupplyCount));
    } = 200;

    /// <summary>The labelled observations of demand.</summary>
    public int DemandCount
    {
        get;
        init => field = AtLeastTwo(value, nameof(DemandCount));
    } = 160;

    /// <summary>Φ^sup of (32), and DDANRO's Δ^sup.</summary>
    public double SupplyBudget
    {
        get;
        init => field = Guard.NonNegative(value, nameof(SupplyBudget));
    } = 1;

    /// <summary>Φ^dem of (31), and DDANRO's Δ^dem.</summary>
    public double DemandBudget
    {
        get;
        init => field = Guard.NonNegative(value, nameof(DemandBudget));
    } = 1;

    /// <summary>The rows of Figure 20. In case study 2, a budget of 5 takes longer than all the others.</summary>
    public IReadOnlyList<double> SupplyBudgets
    {
        get;
        init => field = Budgets(value, nameof(SupplyBudgets));
    } = [1, 3];

    /// <summary>The columns of Figure 20.</summary>
    public IReadOnlyList<double> DemandBudgets
    {
        get;
        init => field = Budgets(value, nameof(DemandBudgets));
    } = [1, 3, 5];

    /// <summary>The relative gap of Figure 20's solves, apart from the one at the study's own budgets.</summary>
    public double GridGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(GridGap));
    } = 0.01;

    /// <summary>The samples of the stochastic program that are solved for its upper bound.</summary>
    public int SolvedSamples
    {
        get;
        init => field = AtLeastTwo(value, nameof(SolvedSamples));
    } = 10;

    /// <summary>The samples on which the sampled plan is evaluated for the lower bound.</summary>
    public int EvaluatedSamples
    {
        get;
        init => field = AtLeastTwo(value, nameof(EvaluatedSamples));
    } = 2_000;

    /// <summary>The relative gap to which a sample is solved.</summary>
    public double SampleGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(SampleGap));
    } = 3e-3;

    internal int SampledPlanSeed => Seed + 3;

    internal int SampledBoundsSeed => Seed + 4;

    /// <summary>The settings of one cell of Figure 20.</summary>
    internal NetworkSettings AtBudgets(double supplyBudget, double demandBudget) =>
        supplyBudget == SupplyBudget && demandBudget == DemandBudget
            ? this
            : this with
            {
                SupplyBudget = supplyBudget,
                DemandBudget = demandBudget,
                Options = Options with { RelativeGap = GridGap },
            };

    private static IReadOnlyList<double> Budgets(IReadOnlyList<double> budgets, string name)
    {
        if (Guard.NotNull(budgets, name).Count == 0)
            throw new ArgumentException($"{name} is empty. Give at least one budget.");
        if (budgets.Distinct().Count() < budgets.Count)
            throw new ArgumentException($"{name} holds a budget twice.");
        return [.. budgets.Select((budget, i) => Guard.NonNegative(budget, $"{name}[{i}]"))];
    }
}
