namespace ResearchKit;

/// <summary>Chooses <see cref="MasterPricesSearch"/>.</summary>
internal sealed class MasterPricesChoice : AmbiguityOracleChoice
{
    public override string Name => "master's prices";

    protected override IDistributionSearch Search { get; } = new MasterPricesSearch();

    protected override Fit Accepts(Oracle asked, AmbiguitySet set) =>
        asked == Oracle.MasterPrices
            ? Fit.Yes("The algorithm asks for the worst scenario at the master's multipliers, and no distribution.")
            : Fit.Irrelevant;
}
