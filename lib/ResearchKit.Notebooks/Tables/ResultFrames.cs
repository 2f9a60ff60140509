using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>
/// The tables that a notebook shows for solves and evaluations, with their notes, to save or to work on.
/// </summary>
public static class ResultFrames
{
    /// <summary>One row: the status, objective, bounds and time. The plan has a table of its own.</summary>
    public static DataFrame ToDataFrame(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var row = new
        {
            solution.Status,
            Objective = solution.HasPlan ? solution.Objective : (double?)null,
            solution.LowerBound,
            solution.UpperBound,
            Gap = Percent(solution.Gap),
            solution.Iterations.Count,
            Time = Seconds(solution.Times.Total),
        };
        return Row(row, "Status", "Objective", "Lower bound", "Upper bound", "Gap (%)", "Iterations", "Time (s)")
            .WithNote(solution.Conflict is null ? Explanation(solution.Status, solution.Message) : null);
    }

    /// <summary>
    /// A row for each nonzero value, by name. The note says if the solve that found it stopped early.
    /// </summary>
    public static DataFrame ToDataFrame(this Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var variables = plan.Model.FirstStage.Variables.SelectMany(array => array);
        var frame = variables
            .Zip(plan.Values, (variable, value) => new { Variable = variable.Name, Value = value })
            .Where(row => row.Value != 0)
            .ToDataFrame();
        return frame
            .WithNote(frame.Rows.Count == 0 ? "Every first-stage variable is zero." : null)
            .WithNote(plan.Stop is { } stop ? $"{stop}: this plan is not proved optimal." : null);
    }

    /// <summary>
    /// One row: the mean with its confidence interval, the spread, the tail and the share infeasible.
    /// </summary>
    public static DataFrame ToDataFrame(this Evaluation evaluation)
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        var (lower, upper) = evaluation.ConfidenceInterval();
        var row = new
        {
            evaluation.Objectives.Count,
            Infeasible = Percent(evaluation.ShareInfeasible),
            evaluation.Mean,
            Interval = $"{TableHtml.Cell(lower)} to {TableHtml.Cell(upper)}",
            evaluation.StandardDeviation,
            VaR = evaluation.ValueAtRisk(),
            CVaR = evaluation.ConditionalValueAtRisk(),
            evaluation.Worst,
        };
        return Row(
                row,
                "Scenarios",
                "Infeasible (%)",
                "Mean",
                "95% interval",
                "Std. deviation",
                "VaR 95%",
                "CVaR 95%",
                "Worst"
            )
            .WithNote(evaluation.ShareInfeasible > 0 ? "The statistics cover only the feasible scenarios." : null);
    }

    /// <summary>One row: the status, the plan's objective, its bounds and the time.</summary>
    public static DataFrame ToDataFrame(this Assessment assessment)
    {
        ArgumentNullException.ThrowIfNull(assessment);
        var row = new
        {
            assessment.Status,
            assessment.Objective,
            assessment.LowerBound,
            assessment.UpperBound,
            Time = Seconds(assessment.Elapsed),
        };
        return Row(row, "Status", "Objective", "Lower bound", "Upper bound", "Time (s)")
            .WithNote(Explanation(assessment.Status, assessment.Message));
    }

    /// <summary>One row: the status, the bounds and the time. A bound that was not obtained is an empty cell.</summary>
    public static DataFrame ToDataFrame(this ChanceSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        static double? Finite(double value) => double.IsFinite(value) ? value : null;
        var row = new
        {
            solution.Status,
            Lower = Finite(solution.LowerBound),
            Upper = Finite(solution.UpperBound),
            Gap = Finite(Math.Round(100 * solution.Gap, 3)),
            solution.Replications.Count,
            Time = Math.Round(solution.Elapsed.TotalSeconds, 2),
        };
        return Row(row, "Status", "Lower bound", "Upper bound", "Gap (%)", "Problems", "Time (s)")
            .WithNote(solution.Message);
    }

    internal static DataFrame Of(Iteration iteration)
    {
        var row = new
        {
            iteration.Number,
            iteration.LowerBound,
            iteration.UpperBound,
            Gap = Percent(iteration.Gap),
            iteration.ScenarioCount,
            iteration.CutCount,
            Time = Seconds(iteration.Elapsed),
        };
        return Row(row, "Iteration", "Lower bound", "Upper bound", "Gap (%)", "Scenarios", "Cuts", "Time (s)");
    }

    private static DataFrame Row<T>(T row, params string[] headers) => new[] { row }.ToDataFrame(headers);

    private static string? Explanation(SolveStatus status, string message) =>
        status == SolveStatus.Optimal ? null : message;

    private static double Percent(double share) => Math.Round(100 * share, 4);

    private static double Seconds(TimeSpan time) => Math.Round(time.TotalSeconds, 3);
}
