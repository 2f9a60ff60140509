namespace ResearchKit;

/// <summary>
/// Chooses <see cref="TreeMaster"/>, which pays when general integers would make each master a slow MILP.
/// </summary>
/// <param name="mostNodes">A tree of this size needs a solver's cutting planes.</param>
internal sealed class TreeMasterChoice(int mostNodes = 20_000) : IChoice<Traits, MasterPlan>
{
    // Up to so many scenarios, replicas settle a class at once.
    private const int FewScenarios = 2;

    // The tree's iterations are short and gain little each, so an early proof would be wasted.
    private const int IterationsBeforeProof = 8;

    public string Name => "branch and cut";

    public Fit Accepts(Traits traits)
    {
        var algorithm = traits.Algorithm;
        var solver = traits.Preferences.Solver;
        if (algorithm.Master == Master.Tree)
            return Fit.Yes("The algorithm asks for it.");
        if (algorithm.Master != Master.Automatic || algorithm.Oracle == Oracle.MasterPrices || traits.IntegerCount == 0)
            return Fit.Irrelevant;
        if (!traits.IsAllInteger)
            return Fit.No("The first stage has continuous variables.");
        if (!Traits.HasGeneralIntegers(traits.Model.FirstStage))
            return Fit.No("The first stage is binary, which suits the solver's own branching.");
        if (solver.KeepsBranching)
            return Fit.No($"Branching is left to {solver.Name}.");
        if (!traits.HasFixedRecourse)
            return Fit.No("The recourse has integers, or uncertain costs or coefficients.");
        if (traits.Model.HasHints)
            return Fit.No("The model's hints may hold for whole-number plans only.");
        if (!algorithm.DropUnusedScenarios)
            return Fit.No("The algorithm keeps scenarios without probability, for which a tree's cuts have no place.");
        return traits.Problem.Classes.Any(IsSettledByFewReplicas)
            ? Fit.No("A class is a plain worst case or has at most two scenarios, which a few replicas settle.")
            : Fit.Yes("The first stage is whole numbers, not all binary, so one tree serves every iteration.");
    }

    public MasterPlan Make(Traits traits, StrategyDraft draft)
    {
        var solver = traits.Preferences.Solver;
        var reason = solver.KeepsBranching
            ? $"The tree's small program goes to {solver.Name} as a MILP."
            : $"The tree passed {Words.Count(mostNodes, "node")}, and handed its program to the solver as a MILP.";
        var handOver = new Note(StrategyRole.Master, "solver's branching", reason);
        var settings = new TreeSettings(
            solver.KeepsBranching ? 0 : mostNodes,
            handOver,
            HasRootRounds: traits.Algorithm.Oracle == Oracle.Automatic
        );
        draft.Add(traits.SolverOf("the master", ProgramKind.Linear));
        if (solver.KeepsBranching)
        {
            draft.Add(handOver);
            draft.Add(traits.SolverOf("the master", traits.Model.FirstStage));
        }

        return new MasterPlan(
            (recourses, context) => TreeMaster.Start(traits.Problem, recourses, settings, context),
            IterationsBeforeProof: IterationsBeforeProof
        );
    }

    private static bool IsSettledByFewReplicas(ScenarioClass scenarios) =>
        scenarios is AmbiguousClass { IsWorstCase: true } or KnownClass { Atoms.Length: <= FewScenarios };
}
