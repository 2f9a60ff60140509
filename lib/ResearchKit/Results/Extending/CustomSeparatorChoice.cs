namespace ResearchKit;

#pragma warning disable RK0001

/// <summary>Puts a user's separator at the head of the planner's list.</summary>
internal sealed class CustomSeparatorChoice(CustomSeparator separator, UserView view)
    : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => separator.Name;

    public Fit Accepts(SetTraits traits) =>
        traits.Class.Whole.Model.IsElastic
            ? Fit.No("It is asked about costs, and this is a violation.")
            : Fit.Yes("The options give it, so it is asked first. Where it claims a proof, the answer rests on it.");

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft) =>
        scope => new CustomSeparatorAdapter(separator, scope, view);
}
