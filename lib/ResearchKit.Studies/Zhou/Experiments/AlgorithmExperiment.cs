using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Table 4 and Figures 8 and 9: several algorithms on the same test instances. The defaults are the paper's sizes.
/// </summary>
public sealed record AlgorithmExperiment
{
    internal const string Basic = "Basic C&CG";
    internal const string CcgDro = "C&CG-DRO";
    internal const string Enhanced = "AI-enhanced C&CG-DRO";
    internal const string Surrogate = "Surrogate C&CG-DRO";
    internal const string Default = "Default";
    internal const string DefaultSeeded = "Default, with the generator";

    private static readonly string[] Known = [Basic, CcgDro, Enhanced, Surrogate, Default, DefaultSeeded];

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

    /// <summary>How many of its likeliest clusters an instance keeps; null for all. Few keep masters small.</summary>
    public int? KeptClusters
    {
        get;
        init => field = value is { } count ? Guard.Positive(count, nameof(KeptClusters)) : null;
    }

    /// <summary>
    /// The algorithms, by name: "Basic C&amp;CG", "C&amp;CG-DRO", "AI-enhanced C&amp;CG-DRO", "Surrogate C&amp;CG-DRO",
    /// "Default" and, only on request, "Default, with the generator".
    /// </summary>
    public IReadOnlyList<string> Methods
    {
        get;
        init => field = Setting.List(value, nameof(Methods), Known.Contains, $"among: {string.Join("; ", Known)}");
    } = [Basic, CcgDro, Enhanced, Surrogate, Default];

    /// <summary>The most time for one run, or null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Guard.TimeLimit(value);
    } = TimeSpan.FromSeconds(3_000);

    /// <summary>The generator of the algorithms that have one; null for <see cref="GreenGenerator.Shipped"/>.</summary>
    public ScenarioGenerator? Generator { get; init; }

    /// <summary>The size of the experiment in words, beside the paper's.</summary>
    public string Size =>
        $"{Instances} of 100 instances, {KeptInWords}{Words.Count(Case.Clusters, "cluster")}"
        + (TimeLimit is { } limit ? $", {Words.Figure(limit.TotalSeconds)} s of 3,000" : "");

    private string KeptInWords =>
        KeptClusters is not { } kept || kept >= Case.Clusters ? ""
        : kept == 1 ? "the likeliest of "
        : $"the {kept} likeliest of ";

    /// <summary>The settings of the ledger's run at a profile. Both are smaller than the paper's.</summary>
    public static AlgorithmExperiment Of(Profile profile) =>
        profile == Profile.Paper
            ? new()
            {
                Instances = 8,
                KeptClusters = 1,
                TimeLimit = TimeSpan.FromSeconds(60),
            }
            : new()
            {
                Instances = 2,
                KeptClusters = 1,
                TimeLimit = TimeSpan.FromSeconds(3),
            };

    /// <summary>Runs each algorithm on each instance as the results are read.</summary>
    public IEnumerable<AlgorithmRun> Run(CancellationToken cancellationToken = default) =>
        RunWith(new TrialRunner(cancellationToken));

    /// <summary>The default algorithm on whole test instances, without a limit.</summary>
    internal static AlgorithmExperiment OfDefault(GreenCase inputs, int instances) =>
        new()
        {
            Case = inputs,
            Instances = instances,
            Methods = [Default],
            TimeLimit = null,
        };

    internal IEnumerable<AlgorithmRun> RunWith(TrialRunner runner)
    {
        var pairs = from method in Methods from seed in Enumerable.Range(1, Instances) select (method, seed);
        return runner.Each(pairs, pair => new AlgorithmRun(
            pair.method,
            pair.seed,
            Solve(pair.seed, pair.method, runner)
        ));
    }

    internal SolveTrial Key(int? seed, string method)
    {
        var lastEpoch = GeneratorOf(method)?.History is [.., var last] ? last : null;
        return new(seed, Case.Clusters, method, TimeLimit?.TotalSeconds, KeptClusters == 1, lastEpoch);
    }

    /// <summary>One run on a test instance or, without a seed, on the base case.</summary>
    internal Solved Solve(int? seed, string method, TrialRunner runner) =>
        runner.Trial("zhou/solve", Key(seed, method), () =>
        {
            var instance = WithKeptClusters(seed is { } number ? Case.TestInstance(number) : Case.Instance());
            var solution = instance.Planning.Model.Solve(instance.Criterion, OptionsOf(method), runner.Cancellation);
            return solution.Status is SolveStatus.Failed or SolveStatus.Unbounded
                ? throw new InvalidOperationException($"{Key(seed, method)} ended as {solution}. {solution.Message}")
                : Solved.Of(solution);
        });

    private GreenInstance WithKeptClusters(GreenInstance whole)
    {
        if (KeptClusters is not { } count)
            return whole;
        var kept = whole.Clusters.Take(count).ToArray();
        var mass = kept.Sum(cluster => cluster.Probability);
        return whole with
        {
            Clusters = [.. kept.Select(cluster => cluster with { Probability = cluster.Probability / mass })],
        };
    }

    private ScenarioGenerator? GeneratorOf(string method) =>
        method is Enhanced or Surrogate or DefaultSeeded ? Generator ?? GreenGenerator.Shipped : null;

    private SolveOptions OptionsOf(string method)
    {
        var generator = GeneratorOf(method);

        // Now, so that no timing includes it.
        if (generator is not null)
            TorchRuntime.Load();
        return Case.Options with
        {
            Algorithm = method switch
            {
                Basic => Algorithm.BasicCcg,
                Default or DefaultSeeded => Algorithm.Default,
                _ => Algorithm.CcgDro,
            },
            ScenarioSource = generator is null ? null : generator.Propose,
            SourceIsSurrogate = method == Surrogate,
            TimeLimit = TimeLimit,
        };
    }
}
