namespace ResearchKit.Studies.ZhaoYou;

/// <summary>A year of the supply chain.</summary>
/// <param name="Capacities">Each site's capacity, in million gallons a year.</param>
/// <param name="Costs">The terms of the objective.</param>
/// <param name="Inventory">All stover in store at the start of each month, in thousand tons.</param>
/// <param name="Production">All ethanol made in each month, in million gallons.</param>
/// <param name="Flows">The ethanol from each site to each customer, in million gallons.</param>
/// <param name="ExternalFuel">The ethanol bought from other states, in million gallons.</param>
public sealed record ChainOutcome(
    IReadOnlyList<double> Capacities,
    IReadOnlyList<CostItem> Costs,
    IReadOnlyList<double> Inventory,
    IReadOnlyList<double> Production,
    IReadOnlyList<IReadOnlyList<double>> Flows,
    double ExternalFuel
)
{
    /// <summary>The objective (55).</summary>
    public double TotalCost => Costs.Sum(item => item.Cost);

    /// <summary>Whether any ethanol is bought from other states, beyond the solver's rounding.</summary>
    public bool BuysExternalFuel => ExternalFuel > 1e-6;
}
