using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>Figures 2 and 3, from a table's runs.</summary>
internal static class TableCharts
{
    private const double EarliestSeconds = 0.01;

    public static GenericChart PerformanceProfiles(FacilityTable table)
    {
        RowRun[] rows = [.. table.Rows.Where(run => run.Published.Count > 0)];
        if (rows.Length == 0)
            throw new InvalidOperationException(
                "No published algorithm has run. Name some in the settings' Algorithms."
            );
        var runs = rows.SelectMany(Outcomes).ToLookup(run => run.Method, run => run.Outcome);
        var end = runs.SelectMany(outcomes => outcomes).Max(outcome => outcome.Seconds);

        // Methods that close nothing hide one another on the axis, so the legend has the counts.
        Series Profile(IGrouping<string, RowOutcome> outcomes)
        {
            var stopped = outcomes.Count(outcome => outcome.IsStopped());
            var name = $"{outcomes.Key}: {outcomes.Count(outcome => outcome.IsClosed())} closed";
            var times = outcomes.Select(outcome => outcome.SecondsToClose());
            return Closed(stopped > 0 ? $"{name}, {stopped} stopped" : name, times, end);
        }

        var title = $"Performance profiles on {Words.Count(rows.Length, "instance")}, all run by us";
        return Charts.Lines("Time (s)", "Instances closed", runs.Select(Profile), title, steps: true, logX: true);
    }

    /// <summary>The count of the finite times up to each moment, drawn as far as <paramref name="end"/>.</summary>
    public static Series Closed(string name, IEnumerable<double> times, double end)
    {
        double[] closed = [.. times.Where(double.IsFinite).Order()];
        return new Series(
            name,
            [closed.Append(EarliestSeconds).Min(), .. closed, closed.Append(end).Max()],
            [0, .. closed.Select((_, i) => i + 1.0), closed.Length]
        );
    }

    public static GenericChart Convergence(FacilityTable table)
    {
        if (table.Rows is not [var first, ..])
            throw new InvalidOperationException("The run was interrupted before its first row.");
        List<Series> series = [];
        foreach (var (method, outcome) in Outcomes(first))
        {
            // The trace has only the changes, but a stopped run's bounds stand until its end.
            var trace = outcome.Trace;
            if (outcome.IsStopped() && trace is [.., var last])
                trace = [.. trace, last with { Seconds = outcome.Seconds }];
            var seconds = trace.Select(at => at.Seconds);
            var ending = outcome.IsStopped() ? " (stopped)" : "";
            series.Add(new($"{method}: upper{ending}", seconds, trace.Select(at => at.Upper)));
            series.Add(new($"{method}: lower", seconds, trace.Select(at => Math.Max(at.Lower, 0))) { Dashed = true });
        }

        var stopped = Outcomes(first).Count(run => run.Outcome.IsStopped());
        var title =
            $"The bounds at {first.Row}" + (stopped > 0 ? $"; {Words.Count(stopped, "run")} stopped early" : "");
        return Charts.Lines("Time (s)", "Cost", series, title, steps: true, markers: true, logX: true);
    }

    private static IEnumerable<(string Method, RowOutcome Outcome)> Outcomes(RowRun run) =>
        run.Published.Select(pair => (pair.Key, pair.Value)).Append((RowTrial.Default, run.Default));
}
