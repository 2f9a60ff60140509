using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>One algorithm on one test instance, or on the base case.</summary>
/// <param name="Seed">The test instance; null for the base case.</param>
/// <param name="Clusters">Its clusters.</param>
/// <param name="Method">The algorithm.</param>
/// <param name="LimitSeconds">Its time limit.</param>
/// <param name="KeepsOneCluster">Whether only the likeliest cluster counts.</param>
internal sealed record SolveTrial(
    int? Seed,
    int Clusters,
    string Method = SolveTrial.Default,
    double? LimitSeconds = null,
    bool KeepsOneCluster = false
)
{
    public const string Basic = "Basic C&CG";
    public const string CcgDro = "C&CG-DRO";
    public const string Enhanced = "AI-enhanced C&CG-DRO";
    public const string Surrogate = "Surrogate C&CG-DRO";
    public const string Default = "Default";
    public const string DefaultSeeded = "Default, with the generator";

    /// <summary>Tells one generator's trials from another's.</summary>
    public GeneratorEpoch? Generator =>
        Method is Enhanced or Surrogate or DefaultSeeded ? GreenGenerator.Shipped.History[^1] : null;

    /// <summary>The paper's 100 test instances, or a few small ones.</summary>
    public static SolveTrial[] Tests(Profile profile) =>
        [
            .. Enumerable
                .Range(1, profile == Profile.Paper ? 100 : 3)
                .Select(seed => new SolveTrial(seed, BaseTrial.Of(profile).Clusters)),
        ];

    public GreenInstance Instance()
    {
        var whole = Seed is { } seed
            ? GreenInstance.ForTesting(SunshineRecord.StandIn(), seed, Clusters)
            : GreenInstance.BaseCase(SunshineRecord.StandIn(), Clusters);
        return KeepsOneCluster ? whole with { Clusters = [whole.Clusters[0] with { Probability = 1 }] } : whole;
    }

    public Solved Run(RunContext context) => context.Trial("zhou/solve", this, _ =>
        {
            var instance = Instance();
            var options = new SolveOptions
            {
                Algorithm = Method switch
                {
                    Basic => Algorithm.BasicCcg,
                    Default or DefaultSeeded => Algorithm.Default,
                    _ => Algorithm.CcgDro,
                },
                ScenarioSource = Generator is null ? null : GreenGenerator.Shipped.Propose,
                SourceIsSurrogate = Method == Surrogate,
                RelativeGap = GreenInstance.PaperGap,
                TimeLimit = LimitSeconds is { } limit ? TimeSpan.FromSeconds(limit) : null,
            };
            if (Generator is not null)
                TorchRuntime.Load();
            var solution = instance.Planning.Model.Solve(instance.Criterion, options, context.Cancellation);
            if (solution.Status is SolveStatus.Failed or SolveStatus.Unbounded)
                throw new InvalidOperationException($"{this} ended as {solution}");
            return new Solved(
                solution.Status,
                solution.LowerBound,
                solution.UpperBound,
                solution.Times.Total.TotalSeconds,
                solution.Times.Master.TotalSeconds,
                solution.Times.Subproblems.TotalSeconds,
                solution.Iterations.Count,
                solution.Iterations is [.., var last] ? last.ScenarioCount : 0,
                PeakMemory.Megabytes(),
                solution.HasPlan ? [.. solution.Plan.Values] : []
            );
        });

    public override string ToString() =>
        $"{Method} on {(Seed is null ? "the base case" : $"test instance {Seed}")} with "
        + $"{(KeepsOneCluster ? "1 of " : "")}{Clusters} clusters";
}
