using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>Table 2: the paper's times beside ours, by the default path and as published.</summary>
internal static class ProductionTimeItem
{
    private const DataOrigin Data = DataOrigin.Published;

    public static ItemResult Run(RunContext context)
    {
        var settings = ProductionRun.Settings(context.Profile);
        var timed = ProductionTiming.All(settings, context);
        var runs = timed.Runs;
        double Printed(int markets, string method) => timed.Printed(markets, method) ?? double.NaN;
        double AsPublished(int markets, string method) =>
            runs[(markets, method)].Average(times => times.AsPublished.Seconds);
        var agro = BrennerStudy.Agro(4);
        Claim Ratio(string text, int markets, bool isAgroFaster) =>
            Claim.Test(
                text,
                runs[(markets, "Budget")].All(times => times.AsPublished.Status == SolveStatus.Optimal)
                    ? AsPublished(markets, agro) < AsPublished(markets, "Budget") == isAgroFaster
                    : null,
                "AGRO's time over C&CG's, both as published",
                Data,
                Math.Round(Printed(markets, agro) / Printed(markets, "Budget"), 2),
                Math.Round(AsPublished(markets, agro) / AsPublished(markets, "Budget"), 2),
                "the set (6b) has only two vertices a market, so its subproblem is a small MILP; "
                    + "the paper solves a bilinear program"
            );
        var slowestSolve = runs.Where(run => run.Key.Markets == 12)
            .SelectMany(run => run)
            .Where(times => times.Default.Status == SolveStatus.Heuristic)
            .Max(times => times.Default.Seconds);
        var slowestTraining = runs.SelectMany(run => run).Max(times => times.TrainingSeconds);
        var open = runs.Where(run => run.Key is { Markets: > 6, Method: "Ellipsoid" }).SelectMany(run => run).ToArray();
        Claim[] claims =
        [
            Ratio("With 3 markets C&CG on the budget set is faster than AGRO (L = 4)", 3, isAgroFaster: false),
            Ratio("With 12 markets AGRO (L = 4) is faster than C&CG on the budget set", 12, isAgroFaster: true),
            Claim.Test(
                "C&CG on the ellipsoid does not close beyond 6 markets",
                open.All(times => times.AsPublished.Status == SolveStatus.Optimal) ? false : null,
                $"of {open.Length} instances, those closed; our shorter limit can refute this but not confirm it",
                Data,
                0,
                open.Count(times => times.AsPublished.Status == SolveStatus.Optimal)
            ),
            Claim.Test(
                "Our own aim: an AGRO solve at (16, 12) takes under 3 s",
                slowestSolve < 3,
                "the longest, in seconds",
                Data,
                Printed(12, agro),
                Math.Round(slowestSolve, 2)
            ),
            Claim.Test(
                "Our own aim: a training takes under 5 s",
                slowestTraining < 5,
                "the longest, in seconds; the first includes loading Torch",
                Data,
                30,
                Math.Round(slowestTraining, 2)
            ),
        ];
        static double? Shown(double value) => double.IsNaN(value) ? null : Math.Round(value, 3);
        static double? Gap(IEnumerable<TimedSolve> solves) =>
            solves.All(solve => solve.Status == SolveStatus.Heuristic)
                ? null
                : Math.Round(100 * solves.Max(solve => solve.Gap), 2);
        var frame = runs.Select(run => new
            {
                markets = run.Key.Markets,
                method = run.Key.Method,
                printed_seconds = Shown(Printed(run.Key.Markets, run.Key.Method)),
                as_published_seconds = Shown(AsPublished(run.Key.Markets, run.Key.Method)),
                as_published_largest_gap_percent = Gap(run.Select(times => times.AsPublished)),
                default_seconds = Shown(run.Average(times => times.Default.Seconds)),
                default_largest_gap_percent = Gap(run.Select(times => times.Default)),
                training_seconds = Shown(run.Average(times => times.TrainingSeconds)),
            })
            .ToDataFrame();
        var reduced =
            Invariant($"{settings.TimedTrials} of 50 trials a size; ")
            + Invariant($"{settings.ExactLimit.TotalSeconds} s for exact solves in place of 900 s");
        int[] sizes = [.. settings.Sizes.Select(size => size.Markets)];
        Series[] Curves(string method) =>
            [
                new(
                    $"{method}: the paper's",
                    sizes.Select(markets => (double)markets),
                    sizes.Select(markets => Printed(markets, method))
                )
                {
                    Dashed = true,
                },
                new(
                    $"{method}: our default",
                    sizes.Select(markets => (double)markets),
                    sizes.Select(markets => runs[(markets, method)].Average(times => times.Default.Seconds))
                ),
            ];
        return new ItemResult(
            frame,
            [.. claims.Select(claim => claim with { Reduced = reduced })],
            Charts.Lines(
                "Markets",
                "Time of a solve (s)",
                [.. Curves("Budget"), .. Curves(agro)],
                "Run times, without training",
                markers: true,
                logY: true
            )
        );
    }
}
