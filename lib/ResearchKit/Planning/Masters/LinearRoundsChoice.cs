namespace ResearchKit;

/// <summary>Chooses <see cref="LinearRoundsMaster"/>, which pays when the master is a large MILP.</summary>
internal sealed class LinearRoundsChoice : IChoice<Traits, MasterPlan>
{
    /// <summary>With fewer integers, branching is about as cheap as the rounds.</summary>
    public const int LeastIntegers = 20;

    /// <summary>A master that is nearly exact at its plan may keep so many times its usual share of the gap.</summary>
    public const double SettledGapFactor = 3;

    public string Name => "linear rounds";

    public Fit Accepts(Traits traits)
    {
        if (
            traits.Algorithm.Master != Master.Automatic
            || traits.IntegerCount == 0
            || AllReplicasChoice.TakesEveryClass(traits)
        )
            return Fit.Irrelevant;
        if (traits.IntegerCount < LeastIntegers)
            return Fit.No(
                $"The first stage has {Words.Count(traits.IntegerCount, "integer")}. "
                    + $"Below {LeastIntegers}, branching is as cheap."
            );
        if (traits.Algorithm.Oracle != Oracle.Automatic)
            return Fit.No(
                $"Oracle.{traits.Algorithm.Oracle} proves every plan, and the plans of the rounds are only searched."
            );
        if (!traits.Preferences.AllowsShortcuts)
            return Fit.No($"Pricing.{traits.Algorithm.Pricing} has no quick search for the plans of the rounds.");
        if (traits.Model.HasHints)
            return Fit.No("The model's hints may hold for whole-number plans only.");
        return traits.HasIntegerRecourse
            ? Fit.No("The recourse has integers.")
            : Fit.Yes(
                $"The first stage has {Words.Count(traits.IntegerCount, "integer")}, so scenarios are gathered "
                    + "on LPs between the MILPs."
            );
    }

    public MasterPlan Make(Traits traits, StrategyDraft draft)
    {
        var settings = new SolverMasterSettings(
            Planner.PlanBounds(traits, draft),
            ExpectsFewNodes: true,
            SettledGapFactor
        );
        draft.Add(traits.SolverOf("the master", ProgramKind.Linear));
        draft.Add(traits.SolverOf("the master", traits.Model.FirstStage));
        return new MasterPlan(
            (recourses, context) => new LinearRoundsMaster(traits.Model, recourses, settings, context)
        );
    }
}
