using System.Diagnostics;

namespace ResearchKit.Studies.NingYou;

/// <summary>The stored result of one solve.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Objective">The best plan's objective; NaN without a plan.</param>
/// <param name="Lower">The lower bound after each iteration.</param>
/// <param name="Upper">The upper bound after each iteration.</param>
/// <param name="Seconds">The time to learn the sets and to solve.</param>
/// <param name="PeakMegabytes">The process's peak memory so far, which bounds this trial's.</param>
/// <param name="Values">The plan.</param>
/// <param name="Probabilities">Those of the worst case; empty for the stochastic program.</param>
/// <param name="Scenarios">Its scenarios.</param>
internal sealed record Planned(
    SolveStatus Status,
    double Objective,
    double[] Lower,
    double[] Upper,
    double Seconds,
    double PeakMegabytes,
    double[] Values,
    double[] Probabilities,
    double[][] Scenarios
)
{
    public bool IsClosed() => Status == SolveStatus.Optimal;

    public Plan PlanOf(Example example) => example.Model.CreatePlan(Values);

    /// <summary>Whether this optimum is proved to be above the other; null if the bounds overlap.</summary>
    public bool? IsAbove(Planned other) =>
        Lower[^1] > other.Upper[^1] ? true
        : Upper[^1] < other.Lower[^1] ? false
        : null;
}

/// <summary>The algorithm of a trial.</summary>
internal enum Route
{
    Default,

    /// <summary>
    /// Multi-cut Benders for the stochastic program, and the tailored C&amp;CG with (B3) for the worst cases.
    /// </summary>
    AsPublished,

    /// <summary>The loop and master of the tailored C&amp;CG, with the default's subproblem.</summary>
    PublishedMaster,
}

/// <summary>One method on one example: everything that the result depends on.</summary>
internal sealed record PlanTrial(
    int Case,
    Profile Profile,
    string Method,
    Route Route,
    double[] Budgets,
    double Gap,
    double? LimitSeconds,
    int? IterationLimit
)
{
    public static PlanTrial Of(Example example, string method) =>
        new(example.Number, example.Profile, method, Route.Default, example.Budgets, Example.PaperGap, null, null);

    /// <summary>The time limit of the published algorithms.</summary>
    public static double BaselineSeconds(Profile profile) => profile == Profile.Paper ? 45 : 4;

    public Planned Run(RunContext context) =>
        context.Trial("ning-you/plan", this, trial => trial.Solve(context.Cancellation));

    public override string ToString() =>
        FormattableString.Invariant($"{Method} on ")
        + FormattableString.Invariant($"{(Case == 0 ? "the motivating example" : $"case study {Case}")}, ")
        + FormattableString.Invariant($"budgets {string.Join(" and ", Budgets)}, {Route}");

    private Planned Solve(CancellationToken cancellation)
    {
        var example = new Example(Case, Profile);
        var algorithm = (Route, Method) switch
        {
            (Route.Default, _) => Algorithm.Default,
            (_, Methods.Deterministic) => Algorithm.ExtensiveForm,
            (_, Methods.Stochastic) => Algorithm.BendersDro,
            (Route.PublishedMaster, _) => Algorithm.TailoredCcg with { Pricing = Pricing.Fastest },

            // (B3) cannot take the motivating example's budget of 1.8.
            _ => Method == Methods.Robust || Budgets.All(double.IsInteger)
                ? Algorithm.TailoredCcg
                : Algorithm.TailoredCcg with
                {
                    Pricing = Pricing.Program,
                },
        };
        var options = new SolveOptions
        {
            Algorithm = algorithm,
            RelativeGap = Gap,
            IterationLimit = IterationLimit,
            TimeLimit = LimitSeconds is { } limit ? TimeSpan.FromSeconds(limit) : null,
        };

        // The first solve of a process also loads the solver.
        new MotivatingExample().Model.Solve(
            Criterion.Expectation([MotivatingExample.PublishedMeans]),
            cancellationToken: cancellation
        );
        var clock = Stopwatch.StartNew();
        var solution = example.Model.Solve(example.CriterionOf(Method, Budgets), options, cancellation);
        var seconds = clock.Elapsed.TotalSeconds;
        if (solution.Status is not (SolveStatus.Optimal or SolveStatus.LimitReached or SolveStatus.Cancelled))
            throw new InvalidOperationException($"{this} ended as {solution}");
        var worst = Method == Methods.Stochastic ? [] : solution.WorstCase;
        return new Planned(
            solution.Status,
            solution.HasPlan ? solution.Objective : double.NaN,
            [.. solution.Iterations.SkipLast(1).Select(at => at.LowerBound), solution.LowerBound],
            [.. solution.Iterations.SkipLast(1).Select(at => at.UpperBound), solution.UpperBound],
            seconds,
            PeakMemory.Megabytes(),
            solution.HasPlan ? [.. solution.Plan.Values] : [],
            [.. worst.Select(at => at.Probability)],
            [.. worst.Select(at => at.Values)]
        );
    }
}
