namespace ResearchKit;

/// <summary>Chooses <see cref="AscentSeparator"/>.</summary>
internal sealed class AscentChoice : IChoice<SetTraits, SeparatorFactory>
{
    public string Name => "local ascent";

    public Fit Accepts(SetTraits traits)
    {
        if (ListChoice.AnswersEveryPrice(traits))
            return Fit.Irrelevant;
        return traits.Preferences.AllowsShortcuts
            ? Fit.Yes("Climbs by LPs from several starts, where nothing exact is cheap. It proves nothing.")
            : Fit.No($"Pricing.{traits.Class.Algorithm.Pricing} finds every scenario by a program.");
    }

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft)
    {
        var hasBudget = traits.Support is not BoxSet && traits.HasAxes;
        return scope => new AscentSeparator(scope, hasManyPeaks: hasBudget);
    }
}
