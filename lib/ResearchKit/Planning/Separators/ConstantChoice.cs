namespace ResearchKit;

/// <summary>Chooses <see cref="ConstantSeparator"/>.</summary>
internal sealed class ConstantChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "constant cost";

    public Fit Accepts(SetTraits traits) =>
        traits.Preferences.AllowsShortcuts || traits.Support is FiniteSet
            ? Fit.Yes("Kept ready for any plan whose cost no uncertain value can change.")
            : Fit.Irrelevant;

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft) => scope => new ConstantSeparator(scope);
}
