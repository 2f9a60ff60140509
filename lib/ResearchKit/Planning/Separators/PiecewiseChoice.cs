namespace ResearchKit;

/// <summary>Chooses <see cref="PiecewiseSeparator"/>.</summary>
internal sealed class PiecewiseChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "linear pieces";

    public Fit Accepts(SetTraits traits) =>
        traits.IsConvexBox && traits.Class.HasCurvedPrices
            ? Fit.Yes(
                "Kept ready for a curved price, in case each part of the recourse has one uncertain value: a closed "
                    + "form on each linear piece."
            )
            : Fit.Irrelevant;

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft) =>
        scope => new PiecewiseSeparator(scope, (BoxSet)scope.Support);
}
