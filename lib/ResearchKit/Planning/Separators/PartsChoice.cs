namespace ResearchKit;

/// <summary>Chooses <see cref="PartsSeparator"/>.</summary>
internal sealed class PartsChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "independent parts";

    public Fit Accepts(SetTraits traits) =>
        traits.IsConvexBox
            ? Fit.Yes(
                "Kept ready in case the recourse falls into parts with uncertain values of their own, each of which "
                    + "is maximised alone."
            )
            : Fit.Irrelevant;

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft) =>
        scope => new PartsSeparator(scope, ListChoice.Limits);
}
