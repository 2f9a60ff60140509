using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.LuZeng;

/// <summary>Figures 2 and 3.</summary>
internal static class FigureItems
{
    /// <summary>
    /// Figure 2: how many of Table 2's instances each algorithm closes in a given time; and the default on all tables.
    /// </summary>
    public static ItemResult PerformanceProfiles(RunContext context)
    {
        var run = FacilityTable.Run(TableSettings.OfLedger(2, context.Profile), new TrialRunner(context));
        var rows = run.Rows.Where(each => each.Published.Count > 0).ToArray();
        string[] methods = [.. RowTrial.PublishedMethods];
        double[] Times(string method) => [.. rows.Select(each => each.Published[method].SecondsToClose()).Order()];
        var dominates = methods[1..]
            .All(other => Times(RowTrial.CcgDro).Zip(Times(other)).All(pair => pair.First <= pair.Second));

        FacilityTable ByDefault(int number) =>
            FacilityTable.Run(
                TableSettings.OfLedger(number, context.Profile) with
                {
                    Algorithms = [],
                },
                new TrialRunner(context)
            );
        var all = context
            .Each(Enumerable.Range(2, 7), ByDefault)
            .SelectMany(table => table.Rows, (table, each) => (Table: table.Number, each.Row, Ours: each.Default))
            .ToArray();
        var (quick, slowest, memory) = (
            all.Count(each => each.Ours.SecondsToClose() <= 60),
            all.Max(each => each.Ours.SecondsToClose()),
            all.Max(each => each.Ours.PeakMegabytes)
        );
        Claim[] claims =
        [
            Claim.Test(
                "C&CG-DRO's performance profile dominates those of the other three algorithms",
                double.IsFinite(Times(RowTrial.CcgDro)[0]) ? dominates : null,
                $"at every time it has closed at least as many of {rows.Length} instances of Table 2; closed: "
                    + string.Join(", ", methods.Select(method => $"{method} {Times(method).Count(double.IsFinite)}")),
                DataOrigin.Public
            ) with
            {
                Reduced = TableClaims.Reduction(run),
            },
            Claim.Test(
                "Our own aim: the default closes nine in ten instances of Tables 2 to 8 within 60 s",
                10 * quick >= 9 * all.Length,
                $"of {all.Length} instances, those closed within 60 s: "
                    + "the paper's by C&CG-DRO on Gurobi, ours on HiGHS",
                DataOrigin.StandIn,
                all.Count(each => each.Row.CcgDro.Seconds <= 60),
                quick
            ),
            Claim.Test(
                "Our own aim: the default closes the rest within 10 minutes",
                slowest <= 600,
                "the longest time, in seconds",
                DataOrigin.StandIn,
                ours: slowest
            ),
            Claim.Test(
                "Our own aim: the default needs under 4 GB",
                memory < 4_000,
                "the process's peak memory in MB, over all these solves",
                DataOrigin.StandIn,
                ours: Math.Round(memory)
            ),
        ];
        var frame = all.GroupBy(
                each => each.Table,
                (table, like) =>
                    new
                    {
                        table,
                        instances = like.Count(),
                        printed_closed = like.Count(each => double.IsFinite(each.Row.CcgDro.Seconds)),
                        printed_median_seconds = MathNet.Numerics.Statistics.Statistics.Median(
                            like.Select(each => Math.Min(each.Row.CcgDro.Seconds, 7_200))
                        ),
                        default_closed = like.Count(each => each.Ours.IsClosed()),
                        default_median_seconds = Math.Round(
                            MathNet.Numerics.Statistics.Statistics.Median(like.Select(each => each.Ours.Seconds)),
                            2
                        ),
                        default_longest_seconds = Math.Round(like.Max(each => each.Ours.Seconds), 2),
                    }
            )
            .ToDataFrame();
        return new ItemResult(
            frame,
            claims,
            run.PerformanceProfiles(),
            Charts.Lines(
                "Time (s)",
                "Instances closed",
                [
                    TableCharts.Closed(
                        "Published: C&CG-DRO on the paper's instances",
                        all.Select(each => each.Row.CcgDro.Seconds),
                        7_200
                    ),
                    TableCharts.Closed("Default, on ours", all.Select(each => each.Ours.SecondsToClose()), 7_200),
                ],
                "All instances of Tables 2 to 8",
                steps: true,
                logX: true
            )
        );
    }

    /// <summary>
    /// Figure 3: the bounds over time at |I| = 30, r = 0.65 and p = 6. Its caption says failures; the text and the
    /// sizes say demand.
    /// </summary>
    public static ItemResult Convergence(RunContext context)
    {
        var (sites, limit) = context.Profile == Profile.Paper ? (30, 120) : (15, 8);
        var settings = TableSettings.OfLedger(2, context.Profile) with
        {
            SiteCounts = [sites],
            FacilityCounts = [6],
            DemandR = [0.65],
            Algorithms = [RowTrial.CcgDro, RowTrial.BasicCcg],
            PublishedTimeLimit = limit,
        };
        var table = FacilityTable.Run(settings, new TrialRunner(context));
        var (row, optimum, published) = table.Rows.Single();
        var (dro, basic) = (published[RowTrial.CcgDro], published[RowTrial.BasicCcg]);
        (string Method, RowOutcome Outcome)[] runs =
        [
            (RowTrial.BasicCcg, basic),
            (RowTrial.CcgDro, dro),
            (RowTrial.Default, optimum),
        ];
        var found = dro.Trace.FirstOrDefault(at => at.Upper <= optimum.Upper * (1 + RowTrial.PaperGap));
        var reduced = Invariant($"{limit} s a run in place of 7,200 s");
        Claim[] claims =
        [
            Claim.Test(
                "C&CG-DRO finds an optimal design within a couple of iterations",
                found is null && dro.FinishedIterations() <= 3 ? null : found?.Iteration <= 3,
                "the first iteration whose upper bound is within 0.5% of the optimum is at most 3",
                DataOrigin.Public,
                ours: found?.Iteration
            ),
            Claim.Test(
                "C&CG-DRO needs fewer iterations than basic C&CG",
                dro.IsClosed() && (basic.IsClosed() || basic.FinishedIterations() > dro.FinishedIterations())
                    ? dro.FinishedIterations() < basic.FinishedIterations()
                    : null,
                "its iterations, against basic C&CG's "
                    + $"{basic.FinishedIterations()}{(basic.IsClosed() ? "" : " when stopped")}",
                DataOrigin.Public,
                row.CcgDro.Iterations,
                dro.FinishedIterations()
            ),
        ];
        return new ItemResult(
            runs.SelectMany(
                    run => run.Outcome.Trace,
                    (run, at) =>
                        new
                        {
                            algorithm = run.Method,
                            iteration = at.Iteration,
                            seconds = Math.Round(at.Seconds, 3),
                            lower = Math.Round(at.Lower, 3),
                            upper = Math.Round(at.Upper, 3),
                        }
                )
                .ToDataFrame(),
            [.. claims.Select(claim => claim with { Reduced = reduced })],
            table.Convergence()
        );
    }
}
