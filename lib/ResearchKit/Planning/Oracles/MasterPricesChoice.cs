namespace ResearchKit;

/// <summary>Chooses <see cref="MasterPricesSearch"/>.</summary>
internal sealed class MasterPricesChoice : AmbiguityOracleChoice
{
    public override string Name => "master's prices";

    protected override IDistributionSearch Search { get; } = new MasterPricesSearch();

    protected override Fit Accepts(Oracle asked, AmbiguitySet set)
    {
        if (asked != Oracle.MasterPrices)
            return Fit.Irrelevant;
        return set.Rows.Length == 0
            ? Fit.Yes("The algorithm asks for the worst scenario, and the set has no conditions to price.")
            : Fit.Yes("The algorithm asks for the worst scenario at the master's multipliers, and no distribution.");
    }

    /// <summary>
    /// The LP serves a master that has no multipliers yet, as one of cuts has not at first, and finds the distribution
    /// that a solution reports. A worst case under replicas needs neither.
    /// </summary>
    protected override void AddSolver(ClassTraits traits, StrategyDraft draft)
    {
        if (traits.Set!.Rows.Length > 0 || traits.Algorithm.Master == Master.Cuts)
            base.AddSolver(traits, draft);
    }
}
