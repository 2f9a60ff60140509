using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>The timed trials of section 4.1.</summary>
public sealed class ProductionTimes
{
    private readonly ProductionSettings settings;
    private readonly PaperTable table = new("table-2");

    internal ProductionTimes(ProductionSettings settings, IEnumerable<(int Markets, MethodTimes[] Methods)> trials)
    {
        this.settings = settings;
        Runs = trials
            .SelectMany(trial => trial.Methods, (trial, times) => (trial.Markets, Times: times))
            .ToLookup(each => (each.Markets, each.Times.Method), each => each.Times);
    }

    internal ILookup<(int Markets, string Method), MethodTimes> Runs { get; }

    /// <summary>Table 2: the mean time of a solve without training, and which solves were stopped.</summary>
    public DataFrame Table()
    {
        var rows = Runs.Select(run =>
            {
                var printed = Printed(run.Key.Markets, run.Key.Method);
                var ours = Math.Round(run.Average(times => times.AsPublished.Seconds), 2);
                return new
                {
                    run.Key.Markets,
                    run.Key.Method,
                    Printed = printed,
                    Ours = ours,
                    Difference = ours - printed,
                    Stopped = Stopped(run.Select(times => times.AsPublished)),
                    Default = Math.Round(run.Average(times => times.Default.Seconds), 2),
                    DefaultStopped = Stopped(run.Select(times => times.Default)),
                };
            })
            .ToArray();
        var frame = rows.ToDataFrame(
            "Markets",
            "Method",
            "Printed (s)",
            "Ours as published (s)",
            "Difference (s)",
            "Stopped as published",
            "Our default (s)",
            "Stopped by default"
        );
        var printedCount = Datasets.Open("brenner/table-2").Numbers("seconds", double.NaN).Count(double.IsFinite);
        return PaperTable.Noted(
            frame,
            PaperTable.Part(rows.Count(row => row.Printed is not null), printedCount),
            PaperTable.Trials(Runs.Select(run => run.Count()), ProductionSettings.Paper.Trials),
            $"Exact solves stop after {Words.Figure(settings.ExactLimit.TotalSeconds)} s."
        );
    }

    internal double? Printed(int markets, string method) =>
        settings.IsPublished(markets) ? table.Value("seconds", ("markets", markets), ("method", method)) : null;

    private static string Stopped(IEnumerable<TimedSolve> solves) =>
        solves.Count(solve => PlanOutcome.IsStop(solve.Status)) is > 0 and var stopped
            ? $"{stopped} of {solves.Count()}"
            : "";
}
