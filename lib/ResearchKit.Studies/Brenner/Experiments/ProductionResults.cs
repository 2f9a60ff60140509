using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>The trials of section 4.1, and the paper's figure and tables from them.</summary>
public sealed class ProductionResults
{
    private static readonly int PublishedTrials = ProductionSettings.Paper.Trials;

    internal ProductionResults(ProductionSettings settings, IEnumerable<(int Markets, ProductionTrial Trial)> trials) =>
        (Settings, Trials) = (settings, trials.ToLookup(each => each.Markets, each => each.Trial));

    /// <summary>The trials by their number of markets.</summary>
    public ILookup<int, ProductionTrial> Trials { get; }

    internal ProductionSettings Settings { get; }

    /// <summary>Figure 3, left: AGRO's mean saving in test cost over each classical set.</summary>
    public DataFrame SavingTable()
    {
        var cells = Savings();
        var frame = cells
            .Select(cell => new
            {
                cell.Baseline,
                cell.Latent,
                cell.Markets,
                Printed = cell.Printed?.Mean,
                Ours = Math.Round(cell.Saving.Mean, 2),
                Difference = Math.Round(cell.Saving.Mean, 2) - cell.Printed?.Mean,
                Margin = cell.Pairs.Length > 1 ? Math.Round(cell.Saving.HalfWidth, 2) : (double?)null,
                Kept = Math.Round(100 * cell.Pairs.Average(pair => pair.Agro.CostCoverage), 1),
            })
            .ToDataFrame(
                "Baseline",
                "L",
                "Markets",
                "Printed saving (%)",
                "Ours (%)",
                "Difference",
                "Our 95% margin",
                "AGRO's promise kept (%)"
            );
        return PaperTable.Noted(
            frame,
            PaperTable.Part(cells.Count(cell => cell.Printed is not null), new PaperTable("figure-3").RowCount),
            PaperTable.Trials(Trials.Select(size => size.Count()), PublishedTrials),
            "The ellipsoid's plans are found against a local search.",
            PaperTable.Stopped(Plans().Concat(Trials.SelectMany(size => size, (_, trial) => trial.Ellipsoid)))
        );
    }

    /// <summary>Figure 3, right: the saving over the budget set in every trial.</summary>
    public GenericChart SavingChart() =>
        Charts.BoxPlot(
            "Bottleneck dimension, markets",
            "Saving in test cost (%)",
            Savings()
                .Where(cell => cell.Baseline == "budget")
                .OrderBy(cell => cell.Markets)
                .Select(cell => ($"{BrennerStudy.Agro(cell.Latent)}, {cell.Markets}", cell.Savings)),
            PaperTable.Title("AGRO against C&CG on the budget set", Plans())
        );

    /// <summary>Table 3: the VAEs' precision and density.</summary>
    public DataFrame FidelityTable() => MetricTable("table-3", Fidelity());

    /// <summary>Table 4: their recall and coverage.</summary>
    public DataFrame DiversityTable() => MetricTable("table-4", Diversity());

    internal MetricCell[] Fidelity() => Metrics("table-3", Metric.Precision, Metric.Density);

    internal MetricCell[] Diversity() => Metrics("table-4", Metric.Recall, Metric.Coverage);

    internal SavingCell[] Savings()
    {
        var table = new PaperTable("figure-3");
        SavingCell Cell(string baseline, int latent, int markets)
        {
            double? Printed(string column) =>
                table.Value(column, ("latent", latent), ("baseline", baseline), ("markets", markets));
            var printed =
                Settings.IsPublished(markets) && Printed("saving_percent") is { } mean
                    ? new Estimate(mean, Printed("saving_percent_sd") ?? double.NaN, PublishedTrials)
                    : null;
            var pairs = Trials[markets]
                .Select(trial => (trial.With(latent).Plan, baseline == "budget" ? trial.Budget : trial.Ellipsoid));
            return new SavingCell(latent, baseline, markets, [.. pairs], printed);
        }

        return
        [
            .. from baseline in (string[])["budget", "ellipsoid"]
            from latent in Settings.LatentDimensions
            from size in Trials
            select Cell(baseline, latent, size.Key),
        ];
    }

    private static DataFrame MetricTable(string name, MetricCell[] cells) =>
        MetricCell.Table(cells, 2 * new PaperTable(name).RowCount, PublishedTrials);

    private IEnumerable<PlanOutcome> Plans() =>
        Trials.SelectMany(size => size).SelectMany(trial => trial.Agro.Select(agro => agro.Plan).Append(trial.Budget));

    private MetricCell[] Metrics(string name, params Metric[] metrics)
    {
        var table = new PaperTable(name);
        MetricCell Cell(Metric metric, int latent, int markets)
        {
            var printed = table.Value(metric.Name, ("latent", latent), ("markets", markets));
            var values = Trials[markets].Select(trial => metric.Of(trial.With(latent).Metrics));
            return new MetricCell(metric, latent, markets, Settings.IsPublished(markets) ? printed : null, [.. values]);
        }

        return
        [
            .. from metric in metrics
            from latent in Settings.LatentDimensions
            from size in Trials
            select Cell(metric, latent, size.Key),
        ];
    }
}
