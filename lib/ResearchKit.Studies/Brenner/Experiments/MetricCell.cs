using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>A cell of Tables 3 to 5, with our value in each trial. Table 5 has no markets.</summary>
internal sealed record MetricCell(Metric Metric, int Latent, int? Markets, double? Printed, double[] Values)
{
    public Estimate Ours => Estimate.Of(Values);

    public string Where => Markets is null ? "" : $", {Markets} markets";

    /// <summary>The cells beside the printed ones, of which there are <paramref name="printedCount"/>.</summary>
    public static DataFrame Table(MetricCell[] cells, int printedCount, int publishedTrials)
    {
        var frame = cells
            .Select(cell => new
            {
                Metric = cell.Metric.Name,
                L = cell.Latent,
                cell.Markets,
                cell.Printed,
                Ours = Math.Round(cell.Ours.Mean, 3),
                Difference = Math.Round(cell.Ours.Mean, 3) - cell.Printed,
            })
            .ToDataFrame();
        if (cells.All(cell => cell.Markets is null))
            frame.Columns.Remove(nameof(Markets));
        return PaperTable.Noted(
            frame,
            PaperTable.Part(cells.Count(cell => cell.Printed is not null), printedCount),
            cells.Length == 0 ? null : PaperTable.Trials(cells.Select(cell => cell.Values.Length), publishedTrials)
        );
    }
}
