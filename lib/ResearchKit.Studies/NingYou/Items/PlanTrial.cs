using System.Diagnostics;

namespace ResearchKit.Studies.NingYou;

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

        // Only the motivating example has the paper's inputs. Its optima are verified, in a solve that is not timed.
        if (Case == 0 && Route == Route.Default)
        {
            var verifying = options with { Verify = true };
            Verified.Confirm(solution, () =>
                example.Model.Solve(example.CriterionOf(Method, Budgets), verifying, cancellation)
            );
        }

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
