using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Our companion to Figure 9: Algorithm 1 on the subproblems of held-out instances, started from the generator's
/// scenarios and from seeds that need no training.
/// </summary>
public sealed record SeedExperiment
{
    internal const string None = "No seeds";
    internal const string Generated = "Generator";
    private const string RandomVertices = "Random vertices";
    private const string Previous = "Previous iteration";
    private const string Corners = "Lowest and highest corner";

    /// <summary>The model, and the inputs that each held-out instance perturbs.</summary>
    public GreenCase Case
    {
        get;
        init => field = Guard.NotNull(value, nameof(Case));
    } = new();

    /// <summary>The number of held-out instances.</summary>
    public int Instances
    {
        get;
        init => field = Guard.Positive(value, nameof(Instances));
    } = 8;

    /// <summary>Whether only the subproblem of an instance's last plan is solved, and not those of all.</summary>
    public bool LastPlanOnly { get; init; }

    /// <summary>The generator; null for <see cref="GreenGenerator.Shipped"/>.</summary>
    public ScenarioGenerator? Generator { get; init; }

    /// <summary>The settings of the ledger's run at a profile.</summary>
    public static SeedExperiment Of(Profile profile) =>
        profile == Profile.Paper ? new() : new() { Instances = 1, LastPlanOnly = true };

    /// <summary>Tries each kind of seeds as the results are read. The generator comes last.</summary>
    public IEnumerable<SeedRun> Run(CancellationToken cancellationToken = default) =>
        RunWith(new TrialRunner(cancellationToken));

    internal IEnumerable<SeedRun> RunWith(TrialRunner runner) =>
        runner.Each([None, RandomVertices, Previous, Corners, Generated], source => From(source, runner));

    internal SeedRun From(string source, TrialRunner runner)
    {
        var generator = source == Generated ? Generator ?? GreenGenerator.Shipped : null;
        var searches = runner.Each(Enumerable.Range(0, Instances), instance =>
            runner.Trial(
                LastPlanOnly ? "zhou/seeds-of-last-plan" : "zhou/seeds",
                new SeedTrial(instance, source, generator?.History is [.., var last] ? last : null),
                () => SearchInstance(instance, source, generator, runner)
            )
        );
        return new SeedRun(source, [.. searches.SelectMany(ofInstance => ofInstance)]);
    }

    /// <summary>As many as an image has rows.</summary>
    private static double[][] VerticesOf(UncertaintySet box, Random random)
    {
        var columns = ScenarioImage.Columns(box);
        var rows = Enumerable
            .Range(0, new ScenarioGeneratorOptions().Rows)
            .Select(_ => Array.ConvertAll(columns, _ => random.Next(2) == 1));
        return ScenarioImage.Decode(box, [.. rows]);
    }

    private Seeded[] SearchInstance(int instance, string source, ScenarioGenerator? generator, TrialRunner runner)
    {
        var examples = ExampleTrial.Run(Case, ExampleTrial.FirstHeldOut + instance, 1, runner);
        IEnumerable<double[]> SeedsOf(int subproblem, ScenarioRequest request) =>
            source switch
            {
                Generated => generator!.Propose(request),
                RandomVertices => VerticesOf(request.Set.Support, Seeds.Stream(subproblem, $"vertices {instance}")),
                Previous => examples[..subproblem].SelectMany(earlier => earlier.WorstCase, (_, at) => at.Values),
                Corners => [request.Set.Support.Lower.ToArray(), request.Set.Support.Upper.ToArray()],
                _ => [],
            };

        // Now, so that no timing includes it.
        if (generator is not null)
            TorchRuntime.Load();
        return
        [
            .. Enumerable
                .Range(0, examples.Length)
                .TakeLast(LastPlanOnly ? 1 : examples.Length)
                .Select(i => Search(instance, examples[i].Request, request => SeedsOf(i, request), runner)),
        ];
    }

    private Seeded Search(
        int instance,
        ScenarioRequest request,
        Func<ScenarioRequest, IEnumerable<double[]>> source,
        TrialRunner runner
    )
    {
        var criterion = Criterion.WorstCaseExpectation(request.Set);
        var options = Case.Options with { Algorithm = Algorithm.CcgDro, ScenarioSource = source };
        var found = request.IsFeasibility
            ? request.Plan.AssessViolation(criterion, options, runner.Cancellation)
            : request.Plan.Assess(criterion, options, runner.Cancellation);
        runner.Cancellation.ThrowIfCancellationRequested();
        if (found.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            throw new InvalidOperationException($"{found}. {found.Message}");
        var seconds = found.Elapsed.TotalSeconds;
        return new Seeded(instance, request.IsFeasibility, found.Rounds.Count, seconds, found.Objective);
    }
}
