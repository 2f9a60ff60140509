using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>Tables 3, 4 and 5: the VAEs as generators.</summary>
internal static class MetricItems
{
    private const string Cause =
        "the VAE's reconstruction loss, the peak of its KL weight, its epochs and the data's scaling are not printed";

    public static ItemResult Fidelity(RunContext context)
    {
        var run = ProductionRun.Of(context);
        return Compare(run.Fidelity(), DataOrigin.Published, run.Reduction());
    }

    public static ItemResult Diversity(RunContext context)
    {
        var run = ProductionRun.Of(context);
        return Compare(run.Diversity(), DataOrigin.Published, run.Reduction());
    }

    public static ItemResult Power(RunContext context)
    {
        var run = PowerRun.Of(context);
        return Compare(run.Outcomes.Metrics(run.Settings.LatentDimensions), run.Origin, run.Reduction);
    }

    private static ItemResult Compare(MetricCell[] cells, DataOrigin data, string? reduction)
    {
        // The ledger runs the paper's sizes and dimensions, so every cell is printed.
        static double Printed(MetricCell cell) => cell.Printed!.Value;

        // The direction is read off the print, and tested where the print shows a clear one.
        var trends =
            from cell in cells
            group cell by (cell.Metric, cell.Where) into like
            let ends = (Narrow: like.MinBy(cell => cell.Latent), Wide: like.MaxBy(cell => cell.Latent))
            let printed = Printed(ends.Wide) - Printed(ends.Narrow)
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
                Printed(cell),
                Math.Round(cell.Ours.Mean, 3),
                cell.Metric == Metric.Density ? new Tolerance(Relative: 0.15) : new Tolerance(Absolute: 0.05),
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
        var most = cells.Max(cell => Math.Max(Printed(cell), cell.Ours.Mean));
        var points = cells.GroupBy(
            cell => cell.Metric.Name,
            (metric, like) => new Series(metric, like.Select(Printed), like.Select(cell => cell.Ours.Mean))
        );
        return new ItemResult(
            frame,
            [.. trends.Concat(numbers).Select(claim => claim with { Reduced = reduction })],
            Diagonal.Scatter("Printed", "Ours", points, "Each cell of the table", 0, most)
        );
    }
}
