namespace ResearchKit.Studies.LuZeng;

/// <summary>One algorithm on one row: everything that the result depends on.</summary>
internal sealed record RowTrial(
    FacilityInstance Instance,
    SetKind Set,
    double R,
    int Samples,
    string Method,
    double Gap,
    double LimitSeconds
)
{
    public const string Default = "Default";
    public const string CcgDro = "C&CG-DRO";
    public const string BasicCcg = "Basic C&CG";
    public const string BendersDro = "Benders-DRO";
    public const string BasicBenders = "Basic Benders";

    /// <summary>The paper's optimality tolerance.</summary>
    public const double PaperGap = 0.005;

    public const double DefaultLimitSeconds = 600;

    /// <summary>The time limit of the published algorithms. The paper's is 7,200 s.</summary>
    public static double BaselineSeconds(Profile profile) => profile == Profile.Paper ? 10 : 4;

    /// <summary>Whether the row needs none of the paper's unpublished samples and capacities.</summary>
    public static bool HasComparableValue(PaperRow row) => row is { Samples: 0, Instance.IsCapacitated: false };

    /// <summary>
    /// The default path. Where the value is compared with a printed one, its own gap is kept out of the comparison.
    /// </summary>
    public static RowOutcome RunDefault(RunContext context, PaperRow row) =>
        Run(context, row, Default, HasComparableValue(row) ? 1e-4 : PaperGap, DefaultLimitSeconds);

    public static RowOutcome Run(RunContext context, PaperRow row, string method, double gap, double limitSeconds) =>
        context.Trial(
            "lu-zeng/row",
            new RowTrial(
                row.Instance,
                row.Set,
                row.Set == SetKind.MixedInteger ? 0 : row.R,
                row.Samples,
                method,
                gap,
                limitSeconds
            ),
            trial => trial.Solve(row, context.Cancellation)
        );

    /// <summary>Without capacities every design is feasible, and the paper solves no feasibility subproblem.</summary>
    public static Algorithm AlgorithmOf(string method, FacilityInstance instance) =>
        method switch
        {
            CcgDro => Algorithm.CcgDro with { CheckFeasibilityFirst = instance.IsCapacitated },
            BendersDro => Algorithm.BendersDro with { CheckFeasibilityFirst = instance.IsCapacitated },
            BasicCcg => Algorithm.BasicCcg,
            BasicBenders => Algorithm.BasicBenders,
            _ => Algorithm.Default,
        };

    public override string ToString() =>
        $"{Method} on {Instance.Hazard}{(Instance.IsCapacitated ? ", capacitated" : "")}, {Set}: "
        + $"{new PaperRow(Instance, Set, R, Samples, [])}";

    private RowOutcome Solve(PaperRow row, CancellationToken cancellation)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        var options = new SolveOptions
        {
            Algorithm = AlgorithmOf(Method, Instance),
            RelativeGap = Gap,
            TimeLimit = TimeSpan.FromSeconds(LimitSeconds),
        };
        var solution = row.Solve(options, cancellation);
        var seconds = clock.Elapsed.TotalSeconds;

        // An optimum that meets a printed one is verified, in a solve that is not timed.
        if (Method == Default && HasComparableValue(row))
            Verified.Confirm(solution, () => row.Solve(options with { Verify = true }, cancellation));
        return new RowOutcome(
            solution.Status,
            solution.LowerBound,
            solution.UpperBound,
            solution.Iterations.Count,
            solution.Iterations[^1].ScenarioCount,
            seconds,
            PeakMemory.Megabytes(),
            solution.Iterations.Count(iteration =>
                iteration.WorstCase.Any(scenario => double.IsInfinity(scenario.Objective))
            ),
            solution.WorstCase.Count(scenario => scenario.Class == 1),
            solution.HasPlan
                ? [.. solution.Plan.Values.Index().Where(at => at.Item > 0.5).Select(at => at.Index + 1)]
                : [],
            [
                .. solution
                    .Iterations.DistinctBy(at => (at.LowerBound, at.UpperBound))
                    .Select(at => new BoundsAt(at.Number, at.Elapsed.TotalSeconds, at.LowerBound, at.UpperBound)),
            ]
        );
    }
}
