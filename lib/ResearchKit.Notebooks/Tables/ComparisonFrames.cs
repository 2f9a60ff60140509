using Microsoft.Data.Analysis;
using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>
/// The tables that a notebook shows for comparisons and values of information, to save or to work on. What was not
/// obtained is an empty cell, with its reason in the note.
/// </summary>
public static class ComparisonFrames
{
    /// <summary>A row for each method, at the value that cross-validation chose.</summary>
    public static DataFrame ToDataFrame(this Comparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        var options = comparison.Options;
        var score =
            $"Score: {Cell(1 - options.TailWeight)} × mean + {Cell(options.TailWeight)} × tail in "
            + $"{options.Folds}-fold cross-validation; "
            + $"{(comparison.IsMaximization ? "higher" : "lower")} is better. "
            + $"Tail: the mean of the worst {Cell(100 * (1 - options.TailLevel))}%.";
        var rows = comparison.Methods.Select(result =>
            (result.Method, result.Chosen, result.Chosen is { } chosen ? Status(chosen) : WhyNoChoice(result))
        );
        return Table(rows)
            .WithParagraphs(comparison.Shortfall is { } shortfall ? [$"{shortfall}."] : [])
            .WithParagraphs(comparison.Best is { } best ? $"Best in cross-validation: {best}. {score}" : score)
            .WithParagraphs(Notes(comparison.Methods.Select(result => (result.Method.Name, result.Message))));
    }

    /// <summary>A row for each value of the method's parameter.</summary>
    public static DataFrame ToDataFrame(this MethodResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var choice = result switch
        {
            { Chosen: { } chosen } => $"Chosen: {chosen}.",
            { Trials: [] } => result.ToString(),
            _ => "Nothing was chosen.",
        };
        return Of(result.Trials).WithParagraphs(choice);
    }

    /// <summary>One row. The plan has a table of its own.</summary>
    public static DataFrame ToDataFrame(this MethodTrial trial)
    {
        ArgumentNullException.ThrowIfNull(trial);
        return Of([trial]);
    }

    /// <summary>A row for each of EV, EEV, RP and WS, and for the two values between them.</summary>
    public static DataFrame ToDataFrame(this InformationValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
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
        return rows.Select(row => new { Quantity = row.Name, Value = Obtained(row.Value) })
            .ToDataFrame()
            .WithNote(value.Message);
    }

    internal static DataFrame Of(IReadOnlyList<MethodTrial> trials) =>
        Table(trials.Select(trial => (trial.Method, (MethodTrial?)trial, Status(trial))))
            .WithNote(trials.Count == 0 ? "No trials." : null)
            .WithParagraphs(Notes(trials.Select(trial => (trial.ToString(), trial.Message))));

    /// <summary>How a method's trials ended, when none was chosen.</summary>
    internal static string WhyNoChoice(MethodResult result) =>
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

    private static DataFrame Table(IEnumerable<(Method Method, MethodTrial? Trial, string Status)> rows)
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
            return frame.WithNote(
                "Score, mean and tail cover only the feasible scenarios, which flatters a plan that is "
                    + "sometimes infeasible."
            );
        Array.ForEach(shares, frame.Columns.Remove);
        return frame;
    }

    private static IEnumerable<string> Notes(IEnumerable<(string Name, string Message)> notes) =>
        notes
            .Where(note => note.Message.Length > 0)
            .GroupBy(note => note.Message, note => note.Name)
            .Select(alike => $"{string.Join("; ", alike)}: {alike.Key}");
}
