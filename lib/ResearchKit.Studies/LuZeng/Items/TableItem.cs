using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.LuZeng;

/// <summary>One of Tables 2 to 8: our results beside the printed ones.</summary>
internal static class TableItem
{
    private const double PaperLimitSeconds = 7_200;

    public static ItemResult Run(RunContext context, int number)
    {
        var run = FacilityTable.Run(TableSettings.OfLedger(number, context.Profile), new TrialRunner(context));
        return new ItemResult(Frame(run), [.. TableClaims.Of(run, context)], [.. Pictures(run)]);
    }

    /// <summary>
    /// A line for each row and algorithm. A time is empty where the algorithm was not run or did not close.
    /// </summary>
    private static DataFrame Frame(FacilityTable run) =>
        (
            from each in run.Rows
            from method in each.Row.Printed.Select(printed => printed.Algorithm).Prepend(RowTrial.Default)
            let printed = each.Row.Printed.FirstOrDefault(result => result.Algorithm == method)
            let ours = method == RowTrial.Default ? each.Default : each.Published.GetValueOrDefault(method)
            let instance = each.Row.Instance
            select new
            {
                uncertainty = instance.Hazard.ToString().ToLowerInvariant(),
                sites = instance.SiteCount,
                r = each.Row.R,
                samples = each.Row.Samples > 0 ? each.Row.Samples : (int?)null,
                p = instance.Facilities,
                k = instance.Hazard == Hazard.Disruption ? instance.MostFailures : (int?)null,
                algorithm = method,
                printed_lower = printed?.Lower,
                printed_upper = printed?.Upper,
                printed_iterations = printed?.Iterations,
                printed_seconds = printed is { Seconds: < double.PositiveInfinity } ? printed.Seconds : (double?)null,
                status = ours?.Status.ToString() ?? "not run",
                lower = Rounded(ours?.Lower),
                upper = Rounded(ours?.Upper),
                gap_percent = Rounded(ours?.GapPercent()),
                iterations = ours?.FinishedIterations(),
                scenarios = ours?.Scenarios,
                seconds = Rounded(ours?.Seconds),
                open_sites = ours is null ? null : string.Join(' ', ours.Design),
            }
        ).ToDataFrame();

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 3) : null;

    private static IEnumerable<GenericChart> Pictures(FacilityTable run)
    {
        Series Of(string name, Func<RowRun, double> value) => new(name, run.Rows.Select(value));
        (string Name, Func<RowRun, double> Seconds)[] times =
        [
            ("Published: C&CG-DRO", each => each.Row.CcgDro.Seconds),
            ("Published: left open at 7,200 s", each =>
                double.IsFinite(each.Row.CcgDro.Seconds) ? double.NaN : PaperLimitSeconds
            ),
            ("C&CG-DRO, our run", each =>
                each.Published.GetValueOrDefault(RowTrial.CcgDro)?.SecondsToClose() ?? double.NaN
            ),
            (RowTrial.Default, each => each.Default.SecondsToClose()),
        ];
        yield return Charts.Scatter(
            "Instance, in the table's order",
            "Time to close (s)",
            times
                .Where(series => run.Rows.Select(series.Seconds).Any(double.IsFinite))
                .Select(series => Of(series.Name, series.Seconds)),
            $"Table {run.Number}: the paper's times on its instances, and ours on ours",
            logY: true
        );
        if (TableClaims.DataOf(run) == DataOrigin.Public)
        {
            yield return Charts.Scatter(
                "Instance, in the table's order",
                "Printed bound above our optimum (%)",
                [
                    Of("Published: upper bound", each => 100 * ((each.Row.CcgDro.Upper / each.Default.Upper) - 1)),
                    Of("Published: lower bound", each => 100 * ((each.Row.CcgDro.Lower / each.Default.Upper) - 1)),
                ],
                $"Table {run.Number}: the printed bounds of C&CG-DRO against our optimum"
            );
        }
    }
}
