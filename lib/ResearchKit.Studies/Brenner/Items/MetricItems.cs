using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>Tables 3, 4 and 5: the VAEs as generators.</summary>
internal static class MetricItems
{
    private const string Cause =
        "the VAE's reconstruction loss, the peak of its KL weight, its epochs and the data's scaling are not printed";

    private static readonly Metric Precision = new("precision", metrics => metrics.Precision);
    private static readonly Metric Density = new("density", metrics => metrics.Density);
    private static readonly Metric Recall = new("recall", metrics => metrics.Recall);
    private static readonly Metric Coverage = new("coverage", metrics => metrics.Coverage);

    public static ItemResult Fidelity(RunContext context) => Production(context, "table-3", Precision, Density);

    public static ItemResult Diversity(RunContext context) => Production(context, "table-4", Recall, Coverage);

    public static ItemResult Power(RunContext context)
    {
        var run = PowerRun.Of(context);
        return Compare(
            "table-5",
            [Precision, Density, Recall, Coverage],
            (latent, _) =>
                run.Outcomes[BrennerStudy.Agro(latent)].Select(outcome => outcome.Metrics).OfType<GenerativeMetrics>(),
            run.Origin,
            run.Reduction
        );
    }

    private static ItemResult Production(RunContext context, string name, params Metric[] metrics)
    {
        var run = ProductionRun.Of(context);
        return Compare(
            name,
            metrics,
            (latent, markets) => run.Trials[markets ?? 0].Select(trial => trial.With(latent).Metrics),
            DataOrigin.Published,
            run.Reduction
        );
    }

    private static ItemResult Compare(
        string name,
        Metric[] metrics,
        Func<int, int?, IEnumerable<GenerativeMetrics>> trials,
        DataOrigin data,
        string? reduction
    )
    {
        var table = Datasets.Open($"brenner/{name}");
        var cells = metrics
            .SelectMany(
                _ => Enumerable.Range(0, table.RowCount),
                (metric, i) =>
                {
                    var (latent, markets) = (
                        (int)table.Numbers("latent")[i],
                        table.Columns.Contains("markets") ? (int?)table.Numbers("markets")[i] : null
                    );
                    double[] values = [.. trials(latent, markets).Select(metric.Of)];
                    return (
                        Metric: metric,
                        Latent: latent,
                        Markets: markets,
                        Where: markets is null ? "" : $", {markets} markets",
                        Printed: table.Numbers(metric.Name)[i],
                        Values: values,
                        Ours: Estimate.Of(values)
                    );
                }
            )
            .ToArray();

        // The direction is read off the print, and tested where the print shows a clear one.
        var trends =
            from cell in cells
            group cell by (cell.Metric, cell.Where) into like
            let ends = (Narrow: like.MinBy(cell => cell.Latent), Wide: like.MaxBy(cell => cell.Latent))
            let printed = ends.Wide.Printed - ends.Narrow.Printed
            where Math.Abs(printed) >= 0.075
            let rise = Estimate.Of(ends.Wide.Values.Zip(ends.Narrow.Values, (wide, narrow) => wide - narrow))
            select Claim.Test(
                $"The {like.Key.Metric.Name} {(printed > 0 ? "rises" : "falls")} from L = {ends.Narrow.Latent} "
                    + $"to L = {ends.Wide.Latent}{like.Key.Where}",
                printed > 0 ? rise.Exceeds(0) : !rise.Exceeds(0),
                $"the interval of the change must exclude 0: {rise}",
                data,
                Math.Round(printed, 2),
                Math.Round(rise.Mean, 3),
                Cause
            );
        var numbers = cells.Select(cell =>
            Claim.Number(
                $"Mean {cell.Metric.Name}, L = {cell.Latent}{cell.Where}",
                cell.Printed,
                Math.Round(cell.Ours.Mean, 3),
                cell.Metric == Density ? new Tolerance(Relative: 0.15) : new Tolerance(Absolute: 0.05),
                data,
                $"ours {cell.Ours}",
                Cause
            )
        );
        var frame = cells
            .Select(cell => new
            {
                metric = cell.Metric.Name,
                latent = cell.Latent,
                markets = cell.Markets,
                printed = cell.Printed,
                ours = Math.Round(cell.Ours.Mean, 3),
                interval_lower = Math.Round(cell.Ours.Lower, 3),
                interval_upper = Math.Round(cell.Ours.Upper, 3),
            })
            .ToDataFrame();
        if (cells[0].Markets is null)
            frame.Columns.Remove("markets");
        var most = cells.Max(cell => Math.Max(cell.Printed, cell.Ours.Mean));
        var points = cells.GroupBy(
            cell => cell.Metric.Name,
            (metric, like) => new Series(metric, like.Select(cell => cell.Printed), like.Select(cell => cell.Ours.Mean))
        );
        return new ItemResult(
            frame,
            [.. trends.Concat(numbers).Select(claim => claim with { Reduced = reduction })],
            Diagonal.Scatter("Printed", "Ours", points, "Each cell of the table", 0, most)
        );
    }

    private sealed record Metric(string Name, Func<GenerativeMetrics, double> Of);
}
