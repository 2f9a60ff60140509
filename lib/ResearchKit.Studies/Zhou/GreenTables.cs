using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Zhou;

/// <summary>The paper's tables: each printed value, ours, and ours less the printed one.</summary>
public static class GreenTables
{
    private static readonly (string Name, string Column, Func<GreenOutcome, double> Value)[] RowsOfTable3 =
    [
        ("Total cost (10⁶)", "total", outcome => outcome.Total),
        ("Strategic cost (10⁶)", "strategic", outcome => outcome.Strategic),
        ("Adjusting capacity (10⁶)", "adjustment", outcome => outcome.Adjustment),
        ("Upgrades (10⁶)", "upgrade", outcome => outcome.Upgrade),
        ("Solar panels (10⁶)", "solar", outcome => outcome.Solar),
        ("Tactical cost (10⁶)", "tactical", outcome => outcome.Tactical),
        ("Green share (%)", "green_percent", outcome => outcome.GreenPercent),
        ("Service level (%)", "service_percent", outcome => outcome.ServicePercent),
    ];

    /// <summary>Table 3: results by the number of clusters.</summary>
    public static DataFrame Table3(IReadOnlyList<GreenOptimum> results)
    {
        var paper = Datasets.Open("zhou/table-3");
        var counts = paper.Numbers("clusters");
        var rows =
            from quantity in RowsOfTable3
            from result in Guard.NotNull(results)
            let column = Array.IndexOf(counts, result.Clusters)
            let printed = column < 0 ? (double?)null : paper.Numbers(quantity.Column)[column]
            let ours = result.Outcome is null ? (double?)null : quantity.Value(result.Outcome)
            select new
            {
                Quantity = quantity.Name,
                result.Clusters,
                Paper = printed,
                Ours = ours,
                Difference = WithoutRounding(ours - printed),
            };
        var shown = results.Count(result => counts.Contains(result.Clusters));
        var infeasible = results.Where(result => result.Outcome is null).Select(result => result.Clusters).ToArray();
        var note = $"{shown} of the table's {counts.Length} numbers of clusters.";
        if (infeasible.Length > 0)
            note += $" No plan is feasible with {string.Join(" or ", infeasible)}.";
        return rows.ToDataFrame().WithNote(note);
    }

    /// <summary>Table 4: each algorithm's mean operations.</summary>
    public static DataFrame Table4(IReadOnlyList<AlgorithmRun> runs)
    {
        var rows =
            from ours in AlgorithmSummary.Of(Guard.NotNull(runs))
            let sets = Known(AlgorithmSummary.Printed(ours.Method, "cutting_sets"))
            let iterations = Known(AlgorithmSummary.Printed(ours.Method, "iterations"))
            let gap = Known(AlgorithmSummary.Printed(ours.Method, "gap_percent"))
            let pace = Known(AlgorithmSummary.Printed(ours.Method, "seconds_per_iteration"))
            select new
            {
                ours.Label,
                PaperSets = sets,
                ours.CuttingSets,
                SetsDifference = ours.CuttingSets - sets,
                PaperIterations = iterations,
                ours.Iterations,
                IterationsDifference = ours.Iterations - iterations,
                PaperGap = gap,
                ours.GapPercent,
                GapDifference = ours.GapPercent - gap,
                PaperPace = pace,
                ours.SecondsPerIteration,
                PaceDifference = ours.SecondsPerIteration - pace,
            };
        string[] headers =
        [
            "Algorithm",
            .. Compared("Cutting sets"),
            .. Compared("Iterations"),
            .. Compared("Final gap", " (%)"),
            .. Compared("An iteration", " (s)"),
        ];
        var note = Share(runs.Select(run => run.Instance));
        if (runs.Any(run => !run.Solved.IsClosed()))
            note += " A run that was stopped counts as it stood, which understates its work.";
        return rows.ToDataFrame(headers).WithNote(note);
    }

    /// <summary>Table 5: the plans of DRO and of the stochastic program, each under the other's distribution.</summary>
    public static DataFrame Table5(IReadOnlyList<AssessedPlan> tests)
    {
        var rows = SamplingSummary
            .Columns(Guard.NotNull(tests))
            .Select(column => new
            {
                column.Plan,
                column.Law,
                PaperFeasible = column.PaperFeasiblePercent(),
                Feasible = Known(column.FeasiblePercent()),
                FeasibleDifference = Known(column.FeasiblePercent() - column.PaperFeasiblePercent()),
                PaperCost = Known(column.PaperCost),
                Cost = Known(column.Cost),
                CostDifference = Known(column.Cost - column.PaperCost),
                PaperGreen = Known(column.PaperGreen),
                Green = Known(column.Green),
                GreenDifference = Known(column.Green - column.PaperGreen),
            });
        string[] headers =
        [
            "Plan",
            "Distribution",
            .. Compared("Feasible", " (%)"),
            .. Compared("Cost", " (10⁶)"),
            .. Compared("Green share", " (%)"),
        ];
        var note = Share(tests.Select(test => test.Instance));
        return rows.ToDataFrame(headers).WithNote($"{note} Means are over the feasible ones that have a DRO plan.");
    }

    /// <summary>A target that is met exactly differs from the printed one by the solver's rounding alone.</summary>
    private static double? WithoutRounding(double? difference) => difference is > -1e-9 and < 1e-9 ? 0 : difference;

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    private static string[] Compared(string quantity, string unit = "") =>
        [$"{quantity}, paper{unit}", $"{quantity}, ours{unit}", $"{quantity}, difference{unit}"];

    private static string Share(IEnumerable<int> instances) =>
        $"{Words.Count(instances.Distinct().Count(), "test instance")}, where the paper has 100.";
}
