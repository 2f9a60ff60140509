namespace ResearchKit;

/// <summary>Chooses <see cref="AlternatingSearch"/>.</summary>
internal sealed class AlternationChoice : AmbiguityOracleChoice
{
    public override string Name => "alternation";

    protected override IDistributionSearch Search { get; } = new AlternatingSearch();

    protected override Fit Accepts(Oracle asked, AmbiguitySet set) =>
        asked == Oracle.ColumnGeneration && set.SelectorCount > 0
            ? Fit.Yes("The algorithm asks for Oracle-2, which alternates with the choice of the set's selectors.")
            : Fit.Irrelevant;
}
