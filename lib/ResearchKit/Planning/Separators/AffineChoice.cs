namespace ResearchKit;

/// <summary>Chooses <see cref="AffineSeparator"/>.</summary>
internal sealed class AffineChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "affine cost";

    public Fit Accepts(SetTraits traits) =>
        traits.IsConvexBox && traits.Class.HasCurvedPrices
            ? Fit.Yes("Kept ready for a curved price at any plan whose cost is affine on the box: a closed form.")
            : Fit.Irrelevant;

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft)
    {
        var gridLimits = GridChoice.LimitsFor(traits);
        return scope => new AffineSeparator(
            scope,
            [new PartsSeparator(scope, ListChoice.Limits), new GridSeparator(scope, gridLimits)]
        );
    }
}
