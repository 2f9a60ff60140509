namespace ResearchKit;

/// <summary>A user's problem after the first three steps of a solve: analysed, reduced and planned.</summary>
internal sealed class PlannedSolve
{
    public PlannedSolve(CompiledModel model, Criterion criterion, SolveOptions options)
    {
        var problem = Problem.Of(model, criterion);
        var preferences = new Preferences(options.Algorithm, options.Solver);
        Draft = new StrategyDraft(problem.Classes.Length);
        View = new UserView(problem, Planner.Reduce(problem, preferences, Draft), options);
        Setup = Planner.Plan(View.Reduced.Problem, View.WithPlugIns(preferences, Draft), Draft);
    }

    public StrategyDraft Draft { get; }

    public UserView View { get; }

    public DecompositionSetup Setup { get; }
}
