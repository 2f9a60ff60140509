using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// Table 1: Oracle-1 against Oracle-2 on one design. The paper's designs are not printed, and nor is r.
/// </summary>
internal static class OracleItem
{
    private const double MomentR = 0.65;

    public static ItemResult Run(RunContext context)
    {
        var table = Datasets.Open("lu-zeng/table-1");
        var (size, ambiguity, problem, support, oracle) = (
            table.Text("size"),
            table.Text("ambiguity"),
            table.Text("problem"),
            table.Text("support"),
            table.Text("algorithm")
        );
        var (printedGap, printedSeconds) = (
            table.Numbers("gap_percent", double.NaN),
            table.Numbers("seconds", double.NaN)
        );
        var limit = RowTrial.BaselineSeconds(context.Profile);
        var runs = context.Each(
            Enumerable
                .Range(0, table.RowCount)
                .Where(i => context.Profile == Profile.Paper || (size[i], support[i]) == ("small", "discrete")),
            i =>
            {
                var (isSmall, fails, isViolation) = (
                    size[i] == "small",
                    support[i] == "discrete",
                    problem[i] == "feasibility"
                );
                var trial = new Trial(
                    new FacilityInstance(
                        isSmall ? 5 : 8,
                        3,
                        fails ? Hazard.Disruption : Hazard.Demand,
                        fails ? 2 : 0,
                        IsCapacitated: isViolation
                    ),
                    ambiguity[i] == "moment" ? MomentR
                        : fails ? 0.5
                        : 2,
                    ambiguity[i] == "moment" ? 0
                        : isSmall ? 5
                        : 10,
                    isViolation,
                    oracle[i],
                    RowTrial.PaperGap,
                    limit
                );
                return (
                    Row: i,
                    Label: $"{size[i]}, {ambiguity[i]}, {(isViolation ? 'F' : 'O')}, {(fails ? 'U' : 'D')}",
                    Ours: context.Trial("lu-zeng/oracle", trial, each => Assess(each, context.Cancellation))
                );
            }
        );

        var pairs = runs.GroupBy(
                run => run.Label,
                (label, both) =>
                    (
                        Label: label,
                        One: both.Single(run => oracle[run.Row] == "Oracle-1"),
                        Two: both.Single(run => oracle[run.Row] == "Oracle-2")
                    )
            )
            .ToArray();
        var reduced = FormattableString.Invariant($"{limit} s a run in place of 600 s");
        var faster = pairs.Count(pair =>
            pair.Two.Ours.IsClosed && (!pair.One.Ours.IsClosed || pair.Two.Ours.Seconds < pair.One.Ours.Seconds)
        );
        Claim[] claims =
        [
            Claim.Test(
                "Oracle-2 solves every instance",
                pairs.All(pair => pair.Two.Ours.IsClosed),
                "instances closed to 0.5%",
                DataOrigin.StandIn,
                pairs.Count(pair => double.IsFinite(printedSeconds[pair.Two.Row])),
                pairs.Count(pair => pair.Two.Ours.IsClosed)
            ),
            Claim.Test(
                "Oracle-1 closes fewer than half of the instances",
                2 * pairs.Count(pair => pair.One.Ours.IsClosed) < pairs.Length ? null : false,
                "instances closed to 0.5%; our shorter limit can refute this but not confirm it",
                DataOrigin.StandIn,
                pairs.Count(pair => double.IsFinite(printedSeconds[pair.One.Row])),
                pairs.Count(pair => pair.One.Ours.IsClosed),
                "the likely cause is our formulation, which scales each recourse dual by its probability and "
                    + "adds product cuts; the paper's is not printed"
            ),
            Claim.Test(
                "Oracle-2 is faster than Oracle-1",
                2 * faster > pairs.Length,
                $"of {pairs.Length} instances, those that it closed first; a majority is required",
                DataOrigin.StandIn,
                ours: faster
            ),
            Claim.Test(
                "Our own aim: the two oracles agree",
                pairs.All(pair =>
                    pair.One.Ours.Lower <= pair.Two.Ours.Upper + 1e-4
                    && pair.Two.Ours.Lower <= pair.One.Ours.Upper + 1e-4
                ),
                "the test is that their bounds overlap on every instance",
                DataOrigin.StandIn
            ),
        ];
        var frame = runs.Select(run => new
            {
                size = size[run.Row],
                ambiguity = ambiguity[run.Row],
                problem = problem[run.Row],
                support = support[run.Row],
                algorithm = oracle[run.Row],
                printed_gap_percent = double.IsNaN(printedGap[run.Row]) ? (double?)null : printedGap[run.Row],
                printed_seconds = double.IsNaN(printedSeconds[run.Row]) ? (double?)null : printedSeconds[run.Row],
                closed = run.Ours.IsClosed,
                lower = Math.Round(run.Ours.Lower, 4),
                upper = Math.Round(run.Ours.Upper, 4),
                seconds = Math.Round(run.Ours.Seconds, 3),
            })
            .ToDataFrame();
        return new ItemResult(
            frame,
            [.. claims.Select(claim => claim with { Reduced = reduced })],
            Charts.Bars(
                "Size, set, feasibility (F) or cost (O), demand (D) or failures (U)",
                "Time (ms)",
                pairs.Select(pair => pair.Label),
                [
                    ("Oracle-1", pairs.Select(pair => 1e3 * pair.One.Ours.Seconds)),
                    ("Oracle-2", pairs.Select(pair => 1e3 * pair.Two.Ours.Seconds)),
                ],
                FormattableString.Invariant($"Table 1: our times, stopped at {limit} s"),
                logY: true
            )
        );
    }

    /// <summary>
    /// The design opens the first sites; for WCEV(F), the smallest, so that there is a violation to find.
    /// </summary>
    private static Outcome Assess(Trial trial, CancellationToken cancellation)
    {
        var problem = new FacilityLocation(trial.Instance, asPublished: true);
        var open = Enumerable
            .Range(0, trial.Instance.SiteCount)
            .OrderBy(j => problem.Capacities?[j] ?? j)
            .Take(trial.Instance.Facilities)
            .ToHashSet();
        var plan = problem.Model.CreatePlan([.. problem.Sites.Select((_, j) => open.Contains(j) ? 1.0 : 0)]);
        var criterion = Criterion.WorstCaseExpectation(
            trial.Samples == 0 ? problem.MeanSet(trial.R) : problem.WassersteinSet(trial.R, trial.Samples)
        );
        var options = new SolveOptions
        {
            Algorithm = Algorithm.CcgDro with
            {
                Oracle = trial.Method == "Oracle-1" ? Oracle.FiniteProgram : Oracle.ColumnGeneration,
            },
            RelativeGap = trial.Gap,
            TimeLimit = TimeSpan.FromSeconds(trial.LimitSeconds),
        };
        var result = trial.IsViolation
            ? plan.AssessViolation(criterion, options, cancellation)
            : plan.Assess(criterion, options, cancellation);
        return new Outcome(
            result.Status == SolveStatus.Optimal,
            result.LowerBound,
            result.UpperBound,
            result.Elapsed.TotalSeconds
        );
    }

    private sealed record Trial(
        FacilityInstance Instance,
        double R,
        int Samples,
        bool IsViolation,
        string Method,
        double Gap,
        double LimitSeconds
    )
    {
        public override string ToString() =>
            $"{Method} on {Instance.Hazard}, {(Samples == 0 ? "moments" : "Wasserstein")}: "
            + $"|I| = {Instance.SiteCount}, {(IsViolation ? "feasibility" : "cost")}";
    }

    private sealed record Outcome(bool IsClosed, double Lower, double Upper, double Seconds);
}
