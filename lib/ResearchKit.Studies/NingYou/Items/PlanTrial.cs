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
        new(
            example.Number,
            example.Profile,
            method,
            Route.Default,
            example.Budgets,
            example.Experiment.SharedSettings.Options.RelativeGap,
            null,
            null
        );

    /// <summary>The time limit of the published algorithms.</summary>
    public static double BaselineSeconds(Profile profile) => profile == Profile.Paper ? 45 : 4;

    public Planned Run(RunContext context) =>
        context.Trial("ning-you/plan", this, trial => trial.Solve(context.Cancellation));

    public override string ToString() =>
        FormattableString.Invariant($"{Method} on ")
        + FormattableString.Invariant($"{(Case == 0 ? "the motivating example" : $"case study {Case}")}, ")
        + FormattableString.Invariant($"budgets {string.Join(" and ", Budgets)}, {Route}");

    private ExperimentSettings Settings(bool verify)
    {
        var options = new SolveOptions
        {
            RelativeGap = Gap,
            IterationLimit = IterationLimit,
            TimeLimit = LimitSeconds is { } limit ? TimeSpan.FromSeconds(limit) : null,
            Verify = verify,
        };
        var preset = Example.SettingsOf(Case, Profile) with { Options = options };
        return preset is NetworkSettings network
            ? network with
            {
                SupplyBudget = Budgets[0],
                DemandBudget = Budgets[1],
            }
            : (ExampleSettings)preset with
            {
                Budget = Budgets[0],
            };
    }

    private Planned Solve(CancellationToken cancellation)
    {
        var experiment = Example.ExperimentOf(Settings(verify: false));

        // The first solve of a process also loads the solver.
        new MotivatingExample().Model.Solve(
            Criterion.Expectation([MotivatingExample.PublishedMeans]),
            cancellationToken: cancellation
        );
        var clock = Stopwatch.StartNew();
        var solution = experiment.Solve(Method, Route, cancellation).Solution;
        var seconds = clock.Elapsed.TotalSeconds;

        // Only the motivating example has the paper's inputs. Its optima are verified, in a solve that is not timed.
        if (Case == 0 && Route == Route.Default)
        {
            var verifying = Example.ExperimentOf(Settings(verify: true));
            Verified.Confirm(solution, () => verifying.Solve(Method, Route, cancellation).Solution);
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
