namespace ResearchKit;

/// <summary>Chooses <see cref="SolverMaster"/>, which takes every problem.</summary>
internal sealed class SolverMasterChoice : IChoice<Traits, MasterPlan>
{
    public string Name => "one program";

    public Fit Accepts(Traits traits) =>
        Fit.Yes(
            IsLargeExtensiveForm(traits)
                ? "The solver takes the whole problem, without the heuristics and restarts that pay only in a "
                    + "long search."
                : "The solver takes the master whole, in each iteration."
        );

    public MasterPlan Make(Traits traits, StrategyDraft draft)
    {
        var bounds = Planner.PlanBounds(traits, draft);
        var settings = IsLargeExtensiveForm(traits)
            ? new SolverMasterSettings(bounds, ExpectsFewNodes: true, LinearRoundsChoice.SettledGapFactor)
            : new SolverMasterSettings(bounds);
        draft.Add(traits.SolverOf("the master", [.. traits.Model.FirstStage, .. traits.Model.Recourse]));

        var listsVertices =
            traits.Algorithm.Master == Master.Extensive
            && traits.Problem.Classes.All(each => each is not ReweightedClass);
        var isWholeProblem = listsVertices || AllReplicasChoice.TakesEveryClass(traits);
        return new MasterPlan(
            (recourses, context) => new SolverMaster(traits.Model, recourses, settings, context),
            isWholeProblem
        );
    }

    private static bool IsLargeExtensiveForm(Traits traits) =>
        traits.Algorithm.Master == Master.Automatic
        && traits.IntegerCount >= LinearRoundsChoice.LeastIntegers
        && !traits.Model.HasHints
        && AllReplicasChoice.TakesEveryClass(traits);
}
