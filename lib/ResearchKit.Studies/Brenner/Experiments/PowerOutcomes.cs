using Plotly.NET;
using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The measures of section 4.2. Outcomes are looked up by method, and each method's are in the order of the seeds.
/// </summary>
internal static class PowerOutcomes
{
    /// <summary>In percent of the baseline's test cost on the same split.</summary>
    public static Estimate Saving(this ILookup<string, PowerOutcome> outcomes, string method, string baseline) =>
        Estimate.Of(outcomes[method].Zip(outcomes[baseline], (own, other) => own.Plan.SavingOver(other.Plan)));

    /// <summary>
    /// Table 1's error: the mean over all iterations of |worst case − value at risk|, in percent of the latter.
    /// </summary>
    public static double Error(IEnumerable<PowerOutcome> outcomes) =>
        outcomes
            .SelectMany(outcome => outcome.Trace)
            .Average(step => 100 * Math.Abs((step.WorstRecourse / step.RecourseAtRisk) - 1));

    /// <summary>The cells of Table 5, for those of the dimensions that have an outcome.</summary>
    public static MetricCell[] Metrics(this ILookup<string, PowerOutcome> outcomes, IEnumerable<int> latentDimensions)
    {
        var table = new PaperTable("table-5");
        return
        [
            .. from metric in (Metric[])[Metric.Precision, Metric.Density, Metric.Recall, Metric.Coverage]
            from latent in latentDimensions
            let trials = outcomes[BrennerStudy.Agro(latent)]
            where trials.Any()
            let values = trials.Select(outcome => metric.Of(outcome.Metrics!))
            select new MetricCell(metric, latent, null, table.Value(metric.Name, ("latent", latent)), [.. values]),
        ];
    }

    /// <summary>Figure 5, whole and near convergence.</summary>
    public static GenericChart[] AgainstValueAtRisk(IEnumerable<IGrouping<string, PowerOutcome>> methods, double alpha)
    {
        Series Points(IGrouping<string, PowerOutcome> method)
        {
            var steps = method.SelectMany(outcome => outcome.Trace);
            return new Series(
                method.Key,
                steps.Select(step => step.RecourseAtRisk / 1e3),
                steps.Select(step => step.WorstRecourse / 1e3)
            );
        }

        Series[] points = [.. methods.Select(Points)];
        var least = points.Min(series => series.X.Min());
        Series Near(Series series) =>
            new(
                series.Name,
                series.X.Select(x => x < 2 * least ? x : double.NaN),
                series.Y.Zip(series.X, (y, x) => x < 2 * least && y < 4 * least ? y : double.NaN)
            );
        GenericChart Chart(Series[] shown, string title, bool log) =>
            Diagonal.Scatter(
                Invariant($"Recourse cost at {100 * alpha:G4}% of test days (billion $ a year)"),
                "Worst recourse cost found (billion $ a year)",
                shown,
                PaperTable.Title(title, methods.SelectMany(method => method, (_, outcome) => outcome.Plan)),
                least,
                shown.SelectMany(series => series.X).Max(),
                log
            );
        return
        [
            Chart(points, "Every iteration of every trial", log: true),
            Chart([.. points.Select(Near)], "The plans near convergence", log: false),
        ];
    }
}
