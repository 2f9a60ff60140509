namespace ResearchKit.Studies.Zhou;

/// <summary>A plan's expected results under one distribution: the rows of Table 3. Costs are in 10⁶.</summary>
/// <param name="Adjustment">Adding and closing lines.</param>
/// <param name="Upgrade">Making lines green.</param>
/// <param name="Solar">Solar panels.</param>
/// <param name="Tactical">Production and unmet demand.</param>
/// <param name="GreenPercent">
/// The green share of production. Grid and solar power cost the same in (14), so whatever exceeds the target is the
/// solver's choice among ties.
/// </param>
/// <param name="ServicePercent">The share of demand that is met.</param>
public sealed record GreenOutcome(
    double Adjustment,
    double Upgrade,
    double Solar,
    double Tactical,
    double GreenPercent,
    double ServicePercent
)
{
    /// <summary>The first stage (7).</summary>
    public double Strategic => Adjustment + Upgrade + Solar;

    /// <summary>Both stages.</summary>
    public double Total => Strategic + Tactical;

    /// <summary>Solves the recourse in each scenario, such as those of <see cref="Solution.WorstCase"/>.</summary>
    /// <exception cref="InvalidOperationException">A scenario has no feasible recourse.</exception>
    public static GreenOutcome Of(GreenPlanning planning, Plan plan, IEnumerable<WeightedScenario> distribution)
    {
        var demands = Guard.NotNull(planning).Manufacturer.Products.Count * planning.Manufacturer.PeriodCount;
        var cases = Guard
            .NotNull(distribution)
            .Select(at => (at.Probability, Demand: at.Values[..demands].Sum(), Recourse: plan.Recourse(at.Values)))
            .ToArray();
        double Mean(Func<RecourseSolution, double, double> value) =>
            cases.Sum(at => at.Probability * value(at.Recourse, at.Demand));
        return new GreenOutcome(
            Guard.NotNull(plan)[planning.AdjustmentCost],
            plan[planning.UpgradeCost],
            plan[planning.SolarCost],
            Mean((recourse, _) => recourse[planning.OperatingCost]),
            Mean((recourse, _) => 100 * recourse[planning.GreenProduction] / recourse[planning.Production]),
            Mean((recourse, demand) => 100 * recourse[planning.Production] / demand)
        );
    }
}
