using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>The results of solves and evaluations as HTML.</summary>
internal static class ResultHtml
{
    private const int MostValues = 30,
        MostScenarios = 20;

    public static string Of(Solution solution) =>
        Row(
            new
            {
                solution.Status,
                Objective = solution.HasPlan ? solution.Objective : (double?)null,
                solution.LowerBound,
                solution.UpperBound,
                Gap = Percent(solution.Gap),
                solution.Iterations.Count,
                Time = Seconds(solution.Times.Total),
            },
            "Status",
            "Objective",
            "Lower bound",
            "Upper bound",
            "Gap (%)",
            "Iterations",
            "Time (s)"
        )
        + (solution.Conflict is { } conflict ? Of(conflict) : Explanation(solution.Status, solution.Message))
        + (solution.HasPlan ? Of(solution.Plan) : "");

    /// <summary>What ran, or will; the steps that were declined or never needed fold away below.</summary>
    public static string Of(Strategy strategy)
    {
        var byIsChosen = strategy.Steps.ToLookup(step => step.Outcome == StepOutcome.Chosen);
        var others = byIsChosen[false].Count();
        var folded =
            others == 0
                ? ""
                : $"<details><summary>{others} declined or unused</summary>{Steps(byIsChosen[false])}</details>";
        return Steps(byIsChosen[true]) + folded;
    }

    public static string Of(Plan plan)
    {
        var used = plan
            .Model.FirstStage.Variables.SelectMany(array => array)
            .Zip(plan.Values, (variable, value) => new { Variable = variable.Name, Value = value })
            .Where(at => at.Value != 0)
            .ToArray();
        return used.Length == 0
            ? Paragraph("Every first-stage variable is zero.")
            : Brief(used, MostValues, "nonzero values", shown => shown.ToDataFrame());
    }

    public static string Of(Evaluation evaluation)
    {
        var (lower, upper) = evaluation.ConfidenceInterval();
        return Row(
                new
                {
                    evaluation.Objectives.Count,
                    Infeasible = Percent(evaluation.ShareInfeasible),
                    evaluation.Mean,
                    Interval = $"{Cell(lower)} to {Cell(upper)}",
                    evaluation.StandardDeviation,
                    VaR = evaluation.ValueAtRisk(),
                    CVaR = evaluation.ConditionalValueAtRisk(),
                    evaluation.Worst,
                },
                "Scenarios",
                "Infeasible (%)",
                "Mean",
                "95% interval",
                "Std. deviation",
                "VaR 95%",
                "CVaR 95%",
                "Worst"
            ) + (evaluation.ShareInfeasible > 0 ? Paragraph("The statistics cover only the feasible scenarios.") : "");
    }

    public static string Of(Assessment assessment) =>
        Row(
            new
            {
                assessment.Status,
                assessment.Objective,
                assessment.LowerBound,
                assessment.UpperBound,
                Time = Seconds(assessment.Elapsed),
            },
            "Status",
            "Objective",
            "Lower bound",
            "Upper bound",
            "Time (s)"
        )
        + Explanation(assessment.Status, assessment.Message)
        + Of(assessment.WorstCase);

    public static string Of(Iteration iteration) =>
        Row(
            new
            {
                iteration.Number,
                iteration.LowerBound,
                iteration.UpperBound,
                Gap = Percent(iteration.Gap),
                iteration.ScenarioCount,
                iteration.CutCount,
                Time = Seconds(iteration.Elapsed),
            },
            "Iteration",
            "Lower bound",
            "Upper bound",
            "Gap (%)",
            "Scenarios",
            "Cuts",
            "Time (s)"
        ) + (iteration.Plan is { } plan ? Of(plan) + Of(iteration.WorstCase) : "");

    public static string Of(IEnumerable<WeightedScenario> scenarios)
    {
        WeightedScenario[] all = [.. scenarios];
        return all.Length == 0 ? Paragraph("No scenarios.") : Brief(all, MostScenarios, "scenarios", shown =>
            {
                var frame = shown
                    .Select(at => new
                    {
                        at.Class,
                        at.Probability,
                        at.Objective,
                        Scenario = Vector(at.Values),
                    })
                    .ToDataFrame();
                if (all.All(at => at.Class == 0))
                    frame.Columns.Remove(nameof(WeightedScenario.Class));
                return frame;
            });
    }

    public static string Of(Conflict conflict) =>
        Paragraph(
            $"No plan meets these {conflict.Constraints.Count} constraints together: {List(conflict.Constraints)}."
        )
        + Brief(conflict.Scenarios, MostScenarios, "scenarios", shown =>
            shown.Select(scenario => new { Values = Vector(scenario) }).ToDataFrame("In these scenarios")
        );

    public static string Of(LabelledData data) => Brief(data.Classes, MostValues, "classes", shown => shown
                .Select(each => new
                {
                    Class = each.Label,
                    Samples = each.Samples.Length,
                    each.Probability,
                })
                .ToDataFrame());

    public static string Of(DirichletProcessMixture mixture) =>
        Render(
            mixture
                .Components.Select(each => new
                {
                    each.Weight,
                    Mean = Vector([.. each.Mean]),
                    Deviation = Vector([.. each.Covariance.Select((row, k) => Math.Sqrt(row[k]))]),
                })
                .ToDataFrame("Weight", "Mean", "Standard deviations")
        ) + (mixture.HasConverged ? "" : Paragraph("The fit stopped at its iteration limit."));

    private static string Steps(IEnumerable<StrategyStep> steps)
    {
        static string Line(string tag, params string[] texts)
        {
            var cells = texts.Select(text => $"<{tag} style=\"text-align:left\">{Escape(text)}</{tag}>");
            return $"<tr>{string.Concat(cells)}</tr>";
        }

        var head = Line("th", "Role", "Step", "Reason");
        var rows = steps.Select(step => Line("td", $"{step.Role}", step.Title, step.Reason));
        return $"<table><thead>{head}</thead><tbody>{string.Concat(rows)}</tbody></table>";
    }

    private static string Row<T>(T row, params string[] headers) => Render(new[] { row }.ToDataFrame(headers));

    private static string Explanation(SolveStatus status, string message) =>
        status == SolveStatus.Optimal ? "" : Paragraph(message);

    private static string Vector(double[] values) => $"({List([.. values.Select(value => Cell(value))])})";

    private static string List(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostValues)) + (items.Count > MostValues ? $", … ({items.Count} in all)" : "");

    private static double Percent(double share) => Math.Round(100 * share, 4);

    private static double Seconds(TimeSpan time) => Math.Round(time.TotalSeconds, 3);
}
