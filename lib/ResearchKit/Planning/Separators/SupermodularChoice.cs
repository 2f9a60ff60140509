namespace ResearchKit;

/// <summary>Chooses <see cref="SupermodularSeparator"/>.</summary>
internal sealed class SupermodularChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "supermodular";

    public Fit Accepts(SetTraits traits)
    {
        if (!traits.Class.Whole.Model.Hints.IsSupermodular)
            return Fit.Irrelevant;
        return traits.IsConvexBox
            ? Fit.Yes(
                "The model's hints declare the cost supermodular, which makes a box's maximum polynomial. "
                    + "The proof rests on the hint."
            )
            : Fit.No("The hint serves only on a box, with certain recourse costs and coefficients.");
    }

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft) => scope => new SupermodularSeparator(scope);
}
