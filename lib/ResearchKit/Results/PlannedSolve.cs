namespace ResearchKit;

/// <summary>A user's problem after the first three steps of a solve: analysed, reduced and planned.</summary>
internal sealed class PlannedSolve
{
    public PlannedSolve(CompiledModel model, Criterion criterion, SolveOptions options, bool isStrict = false)
    {
        Criterion = criterion;
        Options = options;
        IsStrict = isStrict;

        var problem = Problem.Of(model, criterion);
        var preferences = UserView.PreferencesOf(options) with { IsStrict = isStrict };
        Draft = new StrategyDraft(problem.Classes.Length);
        var scaled = Planner.Reduce(problem, preferences, Draft);
        var shrunk = Planner.Apply(new BigMShrinking(), scaled, Draft);
        View = new UserView(problem, shrunk, options) { Scaled = scaled };
        Setup = Planner.Plan(shrunk.Problem, View.WithPlugIns(preferences, Draft), Draft);
        if (options.Verify)
            Draft.Add(new Note(StrategyRole.Audit, "second solve", "Under Verify, another solver must agree."));
    }

    public Criterion Criterion { get; }

    public SolveOptions Options { get; }

    /// <inheritdoc cref="Preferences.IsStrict"/>
    public bool IsStrict { get; }

    public StrategyDraft Draft { get; }

    public UserView View { get; }

    public DecompositionSetup Setup { get; }

    public IRun Start(SolveContext context) => new DecompositionLoop(Setup, View.Gaps, context) { IsStrict = IsStrict };

    /// <summary>The same problem, planned for another attempt.</summary>
    public PlannedSolve Again(Solver solver, bool isStrict) =>
        new(View.Original.Model, Criterion, Options with { Solver = solver }, isStrict);
}
