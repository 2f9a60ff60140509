namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Table 5: the plans of DRO and of the stochastic program of EC.4, each under the other's distribution. The defaults
/// are the paper's.
/// </summary>
public sealed record SamplingExperiment
{
    internal const string Dro = "DRO";
    internal const string Worst = "worst";

    // A green share needs each scenario's whole recourse, so it is taken from this many of a cluster's samples.
    private const int SamplesForGreenShare = 10;

    /// <summary>The model, and the inputs that each test instance perturbs.</summary>
    public GreenCase Case
    {
        get;
        init => field = Guard.NotNull(value, nameof(Case));
    } = new();

    /// <summary>The number of test instances.</summary>
    public int Instances
    {
        get;
        init => field = Guard.Positive(value, nameof(Instances));
    } = 100;

    /// <summary>The scenarios that the stochastic program draws from each cluster's box.</summary>
    public int SamplesPerCluster
    {
        get;
        init => field = Guard.Positive(value, nameof(SamplesPerCluster));
    } = 100;

    internal static string[] Laws { get; } = ["uniform", "Gaussian"];

    /// <summary>The settings of the ledger's run at a profile.</summary>
    public static SamplingExperiment Of(Profile profile) =>
        profile == Profile.Paper ? new() : new() { Case = GreenCase.Of(profile), Instances = 2 };

    /// <summary>Makes and tests each instance's three plans as the results are read.</summary>
    public IEnumerable<AssessedPlan> Run(CancellationToken cancellationToken = default) =>
        RunWith(new TrialRunner(cancellationToken));

    internal IEnumerable<AssessedPlan> RunWith(TrialRunner runner)
    {
        var robust = AlgorithmExperiment.OfDefault(Case, Instances);
        var tests = runner.Each(robust.RunWith(runner), run =>
        {
            var key = robust.Key(run.Instance, run.Method);
            var cells = runner.Trial("zhou/cross-validation", key, () => Validate(run, runner.Cancellation));
            return cells.Select(cell => new AssessedPlan(
                run.Instance,
                cell.Plan,
                cell.Law,
                cell.Cost,
                cell.GreenPercent
            ));
        });
        return tests.SelectMany(ofInstance => ofInstance);
    }

    private Cell[] Validate(AlgorithmRun run, CancellationToken cancellation)
    {
        var instance = Case.TestInstance(run.Instance);
        Cell Assess(string name, Plan? plan, string law, Criterion criterion)
        {
            var found = plan?.Assess(criterion, Case.Options, cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (found is null || found.Status == SolveStatus.Infeasible)
                return new Cell(name, law, double.PositiveInfinity, double.NaN);
            if (found.Status != SolveStatus.Optimal)
                throw new InvalidOperationException($"Test instance {run.Instance}: {found}");
            var some =
                law == Worst
                    ? found.WorstCase
                    : [.. found.WorstCase.GroupBy(at => at.Class).SelectMany(own => own.Take(SamplesForGreenShare))];
            var green = GreenOutcome.Of(instance.Planning, plan!, some).GreenPercent / some.Sum(at => at.Probability);
            return new Cell(name, law, found.Objective, green);
        }

        var robust = run.Status == SolveStatus.Optimal ? instance.Planning.Model.CreatePlan(run.Solved.Plan) : null;
        List<Cell> cells = [Assess(Dro, robust, Worst, instance.Criterion)];
        foreach (var law in Laws)
        {
            var samples = instance.Sampled(isGaussian: law == "Gaussian", SamplesPerCluster, run.Instance);
            var solution = instance.Solve(samples, Case.Options, cancellation);
            var sampled = solution.HasPlan ? solution.Plan : null;
            cells.Add(Assess($"SP {law}", sampled, law, samples));
            if (sampled is not null)
                cells.Add(Assess($"SP {law}", sampled, Worst, instance.Criterion));
            if (robust is not null)
                cells.Add(Assess(Dro, robust, law, samples));
        }

        return [.. cells];
    }

    /// <summary>A <see cref="AssessedPlan"/> as it is stored.</summary>
    private sealed record Cell(string Plan, string Law, double Cost, double GreenPercent);
}
