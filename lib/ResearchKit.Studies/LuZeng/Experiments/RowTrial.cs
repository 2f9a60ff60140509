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

    /// <summary>The paper's four algorithms, the best first.</summary>
    public static IReadOnlyList<string> PublishedMethods { get; } = [CcgDro, BasicCcg, BendersDro, BasicBenders];

    /// <summary>The ledger's time limit for the published algorithms. The paper's is 7,200 s.</summary>
    public static double BaselineSeconds(Profile profile) => profile == Profile.Paper ? 10 : 4;

    /// <summary>Whether the row needs none of the paper's unpublished samples and capacities.</summary>
    public static bool HasComparableValue(PaperRow row) => row is { Samples: 0, Instance.IsCapacitated: false };

    /// <summary>Where the default's value is compared with a printed one, its own gap is kept out of it.</summary>
    public static RowOutcome Run(TrialRunner runner, TableSettings settings, PaperRow row, string method)
    {
        var gap = method == Default && HasComparableValue(row) ? settings.ExactGap : settings.Gap;
        var limit = method == Default ? settings.TimeLimit : settings.PublishedTimeLimit;
        var r = row.Set == SetKind.MixedInteger ? 0 : row.R;
        var trial = new RowTrial(row.Instance, row.Set, r, row.Samples, method, gap, limit);
        return runner.Trial("lu-zeng/row", trial, () => trial.Solve(row, settings, runner.Cancellation));
    }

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

    private RowOutcome Solve(PaperRow row, TableSettings settings, CancellationToken cancellation)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        var options = new SolveOptions
        {
            Algorithm = AlgorithmOf(Method, Instance),
            RelativeGap = Gap,
            TimeLimit = TimeSpan.FromSeconds(LimitSeconds),
            IterationLimit = Method == Default ? null : settings.PublishedIterationLimit,
        };
        var problem = FacilityLocation.From(Instance, settings.Model(Instance), asPublished: Method != Default);
        var criterion = settings.Objective(problem, settings.Ambiguity(problem, row));
        var solution = problem.Model.Solve(criterion, options, cancellation);
        var seconds = clock.Elapsed.TotalSeconds;

        // An optimum that meets a printed one is verified, in a solve that is not timed.
        if (settings.Verifies && Method == Default && HasComparableValue(row))
            Verified.Confirm(solution, () =>
                problem.Model.Solve(criterion, options with { Verify = true }, cancellation)
            );
        return new RowOutcome(
            solution.Status,
            solution.LowerBound,
            solution.UpperBound,
            solution.Iterations.Count,
            solution.Iterations is [.., var last] ? last.ScenarioCount : 0,
            seconds,
            PeakMemory.Megabytes(),
            solution.Iterations.Count(iteration =>
                iteration.WorstCase.Any(scenario => double.IsInfinity(scenario.Objective))
            ),
            solution.WorstCase.Count(scenario => scenario.Class == 1),
            solution.HasPlan
                ? [.. solution[problem.Open].Index().Where(at => at.Item > 0.5).Select(at => at.Index + 1)]
                : [],
            [
                .. solution
                    .Iterations.DistinctBy(at => (at.LowerBound, at.UpperBound))
                    .Select(at => new BoundsAt(at.Number, at.Elapsed.TotalSeconds, at.LowerBound, at.UpperBound)),
            ]
        );
    }
}
