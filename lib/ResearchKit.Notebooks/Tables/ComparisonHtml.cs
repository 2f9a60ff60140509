using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>
/// Comparisons and values of information as HTML. What was not obtained is an empty cell, with its reason below the
/// table.
/// </summary>
internal static class ComparisonHtml
{
    public static string Of(Comparison comparison)
    {
        var options = comparison.Options;
        var score =
            $"Score: {Cell(1 - options.TailWeight)} × mean + {Cell(options.TailWeight)} × tail in "
            + $"{options.Folds}-fold cross-validation; "
            + $"{(comparison.IsMaximization ? "higher" : "lower")} is better. "
            + $"Tail: the mean of the worst {Cell(100 * (1 - options.TailLevel))}%.";
        return Table(
                comparison.Methods.Select(result =>
                    (result.Method, result.Chosen, result.Chosen is { } chosen ? Status(chosen) : WhyNoChoice(result))
                )
            )
            + Paragraph(comparison.Best is { } best ? $"Best in cross-validation: {best}. {score}" : score)
            + Notes(comparison.Methods.Select(result => (result.Method.Name, result.Message)));
    }

    public static string Of(MethodResult result) =>
        Of(result.Trials)
        + Paragraph(
            result.Chosen is { } chosen ? $"Chosen: {chosen}."
            : result.Trials.Count == 0 ? result.ToString()
            : "Nothing was chosen."
        );

    public static string Of(IEnumerable<MethodTrial> trials)
    {
        MethodTrial[] all = [.. trials];
        return all.Length == 0
            ? Paragraph("No trials.")
            : Table(all.Select(trial => (trial.Method, (MethodTrial?)trial, Status(trial))))
                + Notes(all.Select(trial => (trial.ToString(), trial.Message)));
    }

    public static string Of(MethodTrial trial) =>
        Of([trial]) + (trial.Solution is { HasPlan: true } solution ? ResultHtml.Of(solution.Plan) : "");

    public static string Of(InformationValue value)
    {
        static double Optimum(Solution solution) =>
            solution.Status == SolveStatus.Optimal ? solution.Objective : double.NaN;
        (string Name, double Value)[] rows =
        [
            ("The plan for the mean, at the mean (EV)", Optimum(value.MeanValue)),
            ("The plan for the mean, over all scenarios (EEV)", value.MeanValuePlanObjective),
            ("The plan for all scenarios (RP)", Optimum(value.Stochastic)),
            ("A plan for each scenario, known in advance (WS)", value.WaitAndSee),
            ("Value of the stochastic solution: from EEV to RP", value.OfStochasticSolution),
            ("Value of perfect information: from RP to WS", value.OfPerfectInformation),
        ];
        return Render(rows.Select(row => new { Quantity = row.Name, Value = Obtained(row.Value) }).ToDataFrame())
            + (value.Message.Length > 0 ? Paragraph(value.Message) : "");
    }

    /// <summary>How a method's trials ended, when none was chosen.</summary>
    public static string WhyNoChoice(MethodResult result) =>
        result.Trials.Count == 0
            ? nameof(SolveStatus.Cancelled)
            : string.Join(
                ", ",
                result
                    .Trials.Select(trial => trial.Solution is { HasPlan: true } ? "Not validated" : Status(trial))
                    .Distinct()
            );

    private static string Status(MethodTrial trial) => trial.Solution?.Status.ToString() ?? "Refused";

    private static double? Obtained(double? value) => value is double.NaN ? null : value;

    private static string Table(IEnumerable<(Method Method, MethodTrial? Trial, string Status)> rows)
    {
        var all = rows.Select(row => new
            {
                row.Method.Name,
                Value = row.Trial?.Value is { } value ? $"{row.Method.Parameter} {Cell(value)}" : "",
                row.Status,
                Promised = row.Trial?.Solution is { HasPlan: true } solution ? solution.Objective : (double?)null,
                Score = Obtained(row.Trial?.Score),
                Unvalidated = 100 * row.Trial?.Validation?.ShareInfeasible,
                Mean = Obtained(row.Trial?.Test?.Mean),
                Margin = Obtained(row.Trial?.Test is { } test ? test.ConfidenceInterval().Upper - test.Mean : null),
                Tail = Obtained(row.Trial?.TestTail),
                Infeasible = 100 * row.Trial?.Test?.ShareInfeasible,
            })
            .ToArray();
        string[] shares = ["Infeasible in validation (%)", "Infeasible in test (%)"];
        var frame = all.ToDataFrame(
            "Method",
            "Parameter",
            "Status",
            "Promised",
            "Score",
            shares[0],
            "Test mean",
            "± (95%)",
            "Test tail",
            shares[1]
        );
        if (all.Any(row => row.Unvalidated > 0 || row.Infeasible > 0))
            return Render(frame)
                + Paragraph(
                    "Score, mean and tail cover only the feasible scenarios, which flatters a plan that is "
                        + "sometimes infeasible."
                );
        Array.ForEach(shares, frame.Columns.Remove);
        return Render(frame);
    }

    private static string Notes(IEnumerable<(string Name, string Message)> notes) =>
        string.Concat(
            notes
                .Where(note => note.Message.Length > 0)
                .GroupBy(note => note.Message, note => note.Name)
                .Select(alike => Paragraph($"{string.Join("; ", alike)}: {alike.Key}"))
        );
}
