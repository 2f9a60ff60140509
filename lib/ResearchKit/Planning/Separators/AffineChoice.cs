namespace ResearchKit;

/// <summary>Chooses <see cref="AffineSeparator"/>.</summary>
internal sealed class AffineChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "affine cost";

    public Fit Accepts(SetTraits traits) =>
        traits.IsConvexBox && traits.Class.HasCurvedPrices
            ? Fit.Yes("Serves a curved price at a plan whose cost is affine on the box, by a closed form.")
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
