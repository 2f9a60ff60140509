using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>Table 1: Oracle-1 against Oracle-2 on a fixed design. The paper does not print its designs.</summary>
public sealed class OracleTable
{
    private readonly OracleSettings settings;

    private OracleTable(OracleSettings settings, OracleRun[] runs) => (this.settings, Runs) = (settings, runs);

    internal OracleRun[] Runs { get; }

    /// <summary>The instances on which both oracles have run.</summary>
    internal (OracleRun One, OracleRun Two)[] Pairs =>
        [.. Runs.Chunk(2).Where(both => both.Length == 2).Select(both => (both[0], both[1]))];

    /// <summary>Runs both oracles on each instance. Cancelling returns what was obtained.</summary>
    public static OracleTable Run(OracleSettings settings, CancellationToken cancellationToken = default) =>
        Run(Guard.NotNull(settings), new TrialRunner(cancellationToken));

    /// <summary>The same in a notebook. It shows <see cref="Bounds"/> as it grows, and stops on an interrupt.</summary>
    public static OracleTable RunLive(OracleSettings settings)
    {
        using var live = new LiveDisplay(TimeSpan.Zero);
        return Run(Guard.NotNull(settings), new TrialRunner(Notebook.Cancellation), soFar => live.Update(soFar.Bounds));
    }

    /// <summary>For each run, our bounds, and our gap and time beside the printed ones.</summary>
    public DataFrame Bounds()
    {
        var lines = Runs.Select(run => new
        {
            run.Row.Label,
            run.Row.Oracle,
            run.Ours.Lower,
            run.Ours.Upper,
            run.Ours.IsClosed,
            run.Row.PrintedGapPercent,
            Gap = Math.Round(run.Ours.GapPercent(), 1),
            Difference = Math.Round(run.Ours.GapPercent(), 1) - run.Row.PrintedGapPercent,
            PrintedSeconds = run.Row.PrintedSeconds ?? double.PositiveInfinity,
            Seconds = Math.Round(run.Ours.Seconds, 2),
        });
        var frame = lines.ToDataFrame(
            "Instance",
            "Oracle",
            "Our lower",
            "Our upper",
            "Closed",
            "Printed gap (%)",
            "Our gap (%)",
            "Difference (points)",
            "Printed time (s)",
            "Our time (s)"
        );
        return frame.WithNote(
            $"{Runs.Length} of the {OracleRow.All().Length} runs of Table 1, with {Stopped()}. "
                + "F is feasibility and O is cost; D is demand and U is failures."
        );
    }

    /// <summary>The two oracles' times on each instance.</summary>
    public GenericChart Times() =>
        Charts.Bars(
            "Size, set, feasibility (F) or cost (O), demand (D) or failures (U)",
            "Time (ms)",
            Pairs.Select(pair => pair.One.Row.Label),
            [
                ("Oracle-1", Pairs.Select(pair => 1e3 * pair.One.Ours.Seconds)),
                ("Oracle-2", Pairs.Select(pair => 1e3 * pair.Two.Ours.Seconds)),
            ],
            $"Table 1: our times, with {Stopped()}",
            logY: true
        );

    internal static OracleTable Run(OracleSettings settings, TrialRunner runner, Action<OracleTable>? show = null)
    {
        var rows = OracleRow
            .All()
            .Where(row => (row.IsSmall || settings.IncludesLarge) && settings.Hazards.Contains(row.Hazard));
        List<OracleRun> done = [];
        OracleRun Assess(OracleRow row)
        {
            var trial = OracleTrial.Of(row, settings);
            done.Add(
                new OracleRun(
                    row,
                    runner.Trial("lu-zeng/oracle", trial, () => trial.Assess(settings, runner.Cancellation))
                )
            );
            show?.Invoke(new OracleTable(settings, [.. done]));
            return done[^1];
        }

        return new OracleTable(settings, runner.Each(rows, Assess));
    }

    private string Stopped() =>
        $"{Runs.Count(run => !run.Ours.IsClosed)} left open; "
        + $"Oracle-1 had {Words.Figure(settings.LimitOf("Oracle-1"))} s";
}
