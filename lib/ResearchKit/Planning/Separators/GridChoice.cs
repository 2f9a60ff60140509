namespace ResearchKit;

/// <summary>Chooses <see cref="GridSeparator"/>.</summary>
internal sealed class GridChoice : IChoice<SetTraits, SeparatorFactory>
{
    // An evaluator affords so many times more points than an LP.
    private const double EvaluatorAdvantage = 20;

    public string Name => "vertex grid";

    public static ListLimits LimitsFor(SetTraits traits)
    {
        var factor = traits.Class.Whole.Model.Hints.Evaluator is null ? 1 : EvaluatorAdvantage;
        return new ListLimits(factor * ListChoice.Limits.ToSearch, factor * ListChoice.Limits.ToProve);
    }

    public Fit Accepts(SetTraits traits)
    {
        if (!traits.HasGrid || !traits.Preferences.AllowsShortcuts)
            return Fit.Irrelevant;
        if (!traits.VerticesSuffice)
            return Fit.No("The recourse has uncertain costs or coefficients, so the worst case need not be a vertex.");
        var limits = LimitsFor(traits);
        return Fit.Yes(
            "Evaluates the vertices that can affect the cost, if there are at most "
                + $"{Words.Number(limits.ToSearch)}, or {Words.Number(limits.ToProve)} for a proof."
        );
    }

    public SeparatorFactory Make(SetTraits traits, StrategyDraft draft)
    {
        var limits = LimitsFor(traits);
        return scope => new GridSeparator(scope, limits);
    }
}
