using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>An experiment's results beside the printed ones. A difference is ours less the paper's.</summary>
public static class PaperTables
{
    /// <summary>The gaps after the first two iterations, in percent, from the text on Figure 19.</summary>
    internal static readonly double[] PublishedGaps = [88.01, 0.67];

    private static readonly (string Name, string Column, Func<Evaluation, double> Of)[] Statistics =
    [
        ("Mean", "mean", outcomes => outcomes.Mean),
        ("Worst", "worst", outcomes => outcomes.Worst),
        ("Standard deviation", "deviation", outcomes => outcomes.StandardDeviation),
    ];

    /// <summary>Tables 1, 3 and 5: each method's objective and time. Our time leaves out learning the sets.</summary>
    public static DataFrame ObjectiveTable(this Experiment experiment, IEnumerable<SolvedMethod> results)
    {
        var published = Guard.NotNull(experiment).PublishedObjectives;
        SolvedMethod[] all = [.. Guard.NotNull(results)];
        var rows =
            from result in all
            let solution = result.Solution
            let paper = Printed(published, result.Method, "objective")
            let ours = solution.HasPlan ? solution.Objective : (double?)null
            select new
            {
                result.Caption,
                paper,
                ours,
                Difference = Rounded(ours - paper),
                Gap = Math.Round(100 * solution.Gap, 3),
                PaperSeconds = Printed(published, result.Method, "seconds"),
                Seconds = Math.Round(solution.Times.Total.TotalSeconds, 2),
            };
        var table = rows.ToDataFrame(
            "Method",
            "Paper",
            "Ours",
            "Difference",
            "Gap (%)",
            "Time, paper (s)",
            "Time, ours (s)"
        );
        return table.WithNote(Note(experiment.ObjectiveTitle, published, all)).WithNote(ShortHorizon(experiment));
    }

    /// <summary>Tables 2 and 6: simulates each method's plan on the test scenarios.</summary>
    public static DataFrame SimulationTable(
        this Experiment experiment,
        IEnumerable<SolvedMethod> results,
        CancellationToken cancellationToken = default
    )
    {
        var published = Guard.NotNull(experiment).PublishedSimulation;
        SolvedMethod[] all = [.. Guard.NotNull(results)];
        var simulated = all.ToDictionary(
            result => result,
            result => experiment.Simulate(result.Plan, cancellationToken)
        );
        var rows =
            from statistic in Statistics
            from result in all
            let paper = Printed(published, result.Method, statistic.Column)
            let ours = statistic.Of(simulated[result])
            select new
            {
                statistic.Name,
                result.Caption,
                paper,
                Ours = Rounded(ours),
                Difference = Rounded(ours - paper),
            };
        var quantity =
            $"{experiment.ObjectiveTitle} in {Words.Count(experiment.TestScenarios.Count, "fresh scenario")}";
        return rows.ToDataFrame("Statistic", "Method", "Paper", "Ours", "Difference")
            .WithNote(Note(quantity, published, all))
            .WithNote(ShortHorizon(experiment));
    }

    /// <summary>Table 4: each process's capacity in the last period.</summary>
    public static DataFrame CapacityTable(this NetworkExperiment experiment, IEnumerable<SolvedMethod> results)
    {
        var planning = Guard.NotNull(experiment).Planning;
        var network = planning.Network;
        var published = network.CaseNumber == 1 ? new PublishedTable(4) : null;
        SolvedMethod[] all = [.. Guard.NotNull(results)];
        var rows =
            from result in all
            from process in Enumerable.Range(1, network.ProcessCount)
            let paper = Printed(published, result.Method, $"process_{process}")
            let ours = planning.FinalCapacity(result.Plan, process)
            select new
            {
                result.Caption,
                process,
                paper,
                Ours = Rounded(ours),
                Difference = Rounded(ours - paper),
            };
        return rows.ToDataFrame("Method", "Process", "Paper", "Ours", "Difference")
            .WithNote(Note($"Capacity ({network.Unit}) in period {network.PeriodCount}", published, all));
    }

    /// <summary>The bounds of Figure 19, with the two gaps that the paper's text gives.</summary>
    public static DataFrame ConvergenceTable(SolvedMethod result)
    {
        var rows =
            from iteration in Guard.NotNull(result).Solution.Iterations
            let paper = iteration.Number <= PublishedGaps.Length ? PublishedGaps[iteration.Number - 1] : (double?)null
            let ours = GapPercent(iteration.LowerBound, iteration.UpperBound)
            select new
            {
                iteration.Number,
                iteration.LowerBound,
                iteration.UpperBound,
                paper,
                Ours = Rounded(ours),
                Difference = Rounded(ours - paper),
            };
        return rows.ToDataFrame(
                "Iteration",
                "Lower bound",
                "Upper bound",
                "Gap, paper (%)",
                "Gap, ours (%)",
                "Difference"
            )
            .WithNote($"{result.Caption}. The paper takes four iterations, and prints the gaps of the first two.");
    }

    /// <summary>The gap of a maximisation, in percent of its upper bound.</summary>
    internal static double GapPercent(double lower, double upper) => 100 * (upper - lower) / Math.Abs(upper);

    private static double? Printed(PublishedTable? published, string method, string column) =>
        published?.Value(method, column) is { } value && !double.IsNaN(value) ? value : null;

    // Otherwise a solver's rounding error would set a whole column's decimals.
    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 2) : null;

    private static string? ShortHorizon(Experiment experiment) =>
        experiment
            is NetworkExperiment { Settings.Network.PeriodCount: < ProcessNetwork.PublishedPeriods and var periods }
            ? $"Ours has {periods} of the paper's {ProcessNetwork.PublishedPeriods} periods."
            : null;

    private static string Note(string quantity, PublishedTable? published, SolvedMethod[] shown)
    {
        if (published is null)
            return $"{quantity}. The paper has no such table.";
        var printed = published.Methods;
        var count = printed.Intersect(shown.Select(result => result.Method)).Count();
        return count == printed.Length
            ? $"{quantity}, beside Table {published.Number}."
            : $"{quantity}, beside {count} of the {printed.Length} methods of Table {published.Number}.";
    }
}
