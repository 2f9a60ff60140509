namespace ResearchKit.Studies.Brenner;

/// <summary>A cell of Figure 3: in each trial, AGRO's plan and a baseline's on the same instance and data.</summary>
internal sealed record SavingCell(
    int Latent,
    string Baseline,
    int Markets,
    (PlanOutcome Agro, PlanOutcome Baseline)[] Pairs,
    Estimate? Printed
)
{
    public IEnumerable<double> Savings => Pairs.Select(pair => pair.Agro.SavingOver(pair.Baseline));

    /// <summary>The generator's shipping costs are mostly above the cost of a shortage.</summary>
    public int Idle => Pairs.Count(pair => pair.Baseline.Decisions.All(value => value < 1e-9));

    public Estimate Saving => Estimate.Of(Savings);
}
