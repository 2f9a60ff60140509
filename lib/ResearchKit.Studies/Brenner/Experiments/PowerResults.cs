using Microsoft.Data.Analysis;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>The plans of section 4.2, and the paper's figure and tables from them.</summary>
public sealed class PowerResults
{
    private static readonly int PublishedTrials = PowerSettings.Paper.Trials;

    private readonly PowerSettings settings;
    private readonly ILookup<string, PowerOutcome> outcomes;

    internal PowerResults(PowerSettings settings, IEnumerable<PowerPlan> plans)
    {
        (this.settings, Plans) = (settings, [.. plans]);
        outcomes = Plans.ToLookup(plan => plan.Method, plan => plan.Record);
    }

    /// <summary>Trial by trial, the plans of the budget-box sets and then AGRO's.</summary>
    public IReadOnlyList<PowerPlan> Plans { get; }

    /// <summary>The costs and errors of Table 1, and AGRO's savings over the first budget-box set.</summary>
    public DataFrame CostTable()
    {
        var table = new PaperTable("table-1");
        IEnumerable<Row> Billions(string quantity, string column, Func<PlanOutcome, double> millions) =>
            Rows(table, $"{quantity} (billion $)", column, all => all.Average(each => millions(each.Plan)) / 1e3);
        Row[] rows =
        [
            .. Billions("Value at risk", "value_at_risk", plan => plan.TestCost),
            .. Billions("Upper bound", "upper_bound", plan => plan.Objective),
            .. Rows(table, "Error (%)", "error_percent", PowerOutcomes.Error),
            .. Savings(table),
        ];
        return Noted(rows.ToDataFrame(), table);
    }

    /// <summary>The times of Table 1. C&amp;CG's are those against a local search, without the proof.</summary>
    public DataFrame TimeTable()
    {
        var table = new PaperTable("table-1");
        IEnumerable<Row> Seconds(string quantity, string column, Func<PowerTimes, double> seconds) =>
            Rows(table, quantity, column, all => all.Average(each => seconds(each.Times!)));
        Row[] rows =
        [
            .. Seconds("Solve", "total_seconds", times => times.Solve),
            .. Seconds("Training", "train_seconds", times => times.Training).Where(row => !double.IsNaN(row.Ours)),
            .. Seconds("One subproblem", "subproblem_seconds", times => times.Adversary.Average()),
        ];
        return Noted(rows.ToDataFrame("Time of", "Method", "Printed (s)", "Ours (s)", "Difference (s)"), table);
    }

    /// <summary>Table 5: the VAEs as generators, with distances in each component's standard deviations.</summary>
    public DataFrame MetricTable() =>
        MetricCell.Table(
            outcomes.Metrics(settings.LatentDimensions),
            4 * new PaperTable("table-5").RowCount,
            PublishedTrials
        );

    /// <summary>
    /// Figure 5: for every iteration's plan, the adversary's recourse cost against the value at risk on test days. The
    /// second chart enlarges the plans near convergence.
    /// </summary>
    public IReadOnlyList<GenericChart> ValueAtRiskCharts() =>
        PowerOutcomes.AgainstValueAtRisk(outcomes, settings.Calibration.Coverage);

    // The paper has one budget-box set, which stands beside each of ours.
    private static string PrintedName(string method) =>
        method == PowerExperiment.ByVariance ? PowerExperiment.BudgetBox : method;

    private static double? Printed(PaperTable table, string method, string column) =>
        table.Value(column, ("method", PrintedName(method)));

    private IEnumerable<Row> Rows(
        PaperTable table,
        string quantity,
        string column,
        Func<IEnumerable<PowerOutcome>, double> ours
    ) =>
        outcomes.Select(method => new Row(
            quantity,
            method.Key,
            Printed(table, method.Key, column),
            Math.Round(ours(method), 2)
        ));

    private IEnumerable<Row> Savings(PaperTable table)
    {
        if (settings.Scales.Count == 0)
            yield break;
        var baseline = PowerExperiment.Name(settings.Scales[0]);
        foreach (var method in settings.LatentDimensions.Select(BrennerStudy.Agro).Where(outcomes.Contains))
        {
            var ratio = Printed(table, method, "value_at_risk") / Printed(table, baseline, "value_at_risk");
            var printed = ratio is { } share ? Math.Round(100 * (1 - share), 1) : (double?)null;
            yield return new Row("Saving (%)", method, printed, Math.Round(outcomes.Saving(method, baseline).Mean, 2));
        }
    }

    private DataFrame Noted(DataFrame frame, PaperTable table)
    {
        var names = outcomes.Select(method => PrintedName(method.Key)).Distinct();
        var shown = names.Count(name => Printed(table, name, "value_at_risk") is not null);
        return PaperTable.Noted(
            frame,
            shown < table.RowCount ? $"{shown} of the table's {table.RowCount} methods." : null,
            PaperTable.Trials(outcomes.Select(method => method.Count()), PublishedTrials),
            settings.Scales.Count > 0 ? "The budget-box plans are found against a local search." : null,
            PaperTable.Stopped(Plans.Select(plan => plan.Outcome))
        );
    }

    private sealed record Row(string Quantity, string Method, double? Printed, double Ours)
    {
        public double? Difference => Ours - Printed;
    }
}
