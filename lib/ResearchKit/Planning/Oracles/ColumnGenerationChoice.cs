namespace ResearchKit;

/// <summary>Chooses <see cref="BranchAndPriceSearch"/>, which takes every ambiguity set.</summary>
internal sealed class ColumnGenerationChoice : AmbiguityOracleChoice
{
    public override string Name => "column generation";

    protected override IDistributionSearch Search { get; } = new BranchAndPriceSearch();

    protected override Fit Accepts(Oracle asked, AmbiguitySet set)
    {
        if (set.Rows.Length == 0)
            return Fit.Yes("The set has no conditions, so the separators only have to find its worst scenario.");
        var branching = set.SelectorCount > 0 ? " The selectors are branched on." : "";
        return Fit.Yes($"An LP weighs the scenarios found, and its duals price new ones.{branching}");
    }
}
