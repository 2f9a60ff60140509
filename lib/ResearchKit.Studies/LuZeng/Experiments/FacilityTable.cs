using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>The experiment behind Tables 2 to 8 and Figures 2 and 3, and its results.</summary>
public sealed class FacilityTable
{
    internal FacilityTable(TableSettings settings, RowRun[] rows) => (Settings, Rows) = (settings, rows);

    internal TableSettings Settings { get; }

    internal RowRun[] Rows { get; }

    internal int Number => Settings.Table;

    /// <summary>
    /// Solves each row by the default algorithm, and then by the published ones that the settings name. One that does
    /// not close a row is not tried on the same row with more samples. Cancelling returns what was obtained.
    /// </summary>
    public static FacilityTable Run(TableSettings settings, CancellationToken cancellationToken = default) =>
        Run(Guard.NotNull(settings), new TrialRunner(cancellationToken));

    /// <summary>
    /// The same in a notebook. It shows <see cref="Optima"/> as it grows, or <see cref="Algorithms"/> if the settings
    /// name any, and stops on an interrupt.
    /// </summary>
    public static FacilityTable RunLive(TableSettings settings)
    {
        using var live = new LiveDisplay(TimeSpan.FromSeconds(0.2));
        void Show(FacilityTable soFar) => live.Update(settings.Algorithms.Count > 0 ? soFar.Algorithms : soFar.Optima);
        return Run(Guard.NotNull(settings), new TrialRunner(Notebook.Cancellation), Show);
    }

    /// <summary>For each row, the printed bounds of C&amp;CG-DRO, our cost, and the difference.</summary>
    public DataFrame Optima() => TableFrames.Optima(this);

    /// <summary>For each row and published algorithm, our bounds and iterations beside the printed ones.</summary>
    public DataFrame Algorithms() => TableFrames.Algorithms(this);

    /// <summary>Figure 2: how many rows each algorithm has closed by a given time.</summary>
    public GenericChart PerformanceProfiles() => TableCharts.PerformanceProfiles(this);

    /// <summary>Figure 3: each algorithm's bounds over time, on the first row.</summary>
    public GenericChart Convergence() => TableCharts.Convergence(this);

    internal static FacilityTable Run(TableSettings settings, TrialRunner runner, Action<FacilityTable>? show = null)
    {
        var rows = TableRows.Of(settings);
        Dictionary<(int Row, string Method), RowOutcome> outcomes = [];

        RowRun RunOf(int row)
        {
            var methods = settings.Algorithms.Where(method => outcomes.ContainsKey((row, method)));
            var published = methods.ToDictionary(method => method, method => outcomes[(row, method)]);
            return new RowRun(rows[row], outcomes[(row, RowTrial.Default)], published);
        }

        var indices = Enumerable.Range(0, rows.Length);
        FacilityTable SoFar() =>
            new(settings, [.. indices.Where(row => outcomes.ContainsKey((row, RowTrial.Default))).Select(RunOf)]);

        bool Closes(int row, string method)
        {
            outcomes[(row, method)] = RowTrial.Run(runner, settings, rows[row], method);
            show?.Invoke(SoFar());
            return outcomes[(row, method)].IsClosed();
        }

        runner.Each(indices, row => Closes(row, RowTrial.Default));
        var bySamples = indices
            .Take(settings.PublishedRows)
            .OrderBy(row => rows[row].Samples)
            .SelectMany(_ => settings.Algorithms, (row, method) => (Row: row, Method: method))
            .GroupBy(run => (rows[run.Row].Instance, rows[run.Row].R, run.Method));
        runner.Each(bySamples, runs => runs.All(run => Closes(run.Row, run.Method)));
        return SoFar();
    }
}
