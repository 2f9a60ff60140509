using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>The results of solves and evaluations as HTML.</summary>
internal static class ResultHtml
{
    private const int MostValues = 30,
        MostScenarios = 20;

    public static string Of(Solution solution) =>
        Render(solution.ToDataFrame())
        + (solution.Conflict is { } conflict ? Of(conflict) : "")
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

    public static string Of(Plan plan) => Render(plan.ToDataFrame(), MostValues, "nonzero values");

    public static string Of(Evaluation evaluation) => Render(evaluation.ToDataFrame());

    public static string Of(Assessment assessment) => Render(assessment.ToDataFrame()) + Of(assessment.WorstCase);

    public static string Of(Iteration iteration) =>
        Render(ResultFrames.Of(iteration)) + (iteration.Plan is { } plan ? Of(plan) + Of(iteration.WorstCase) : "");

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

    private static string Vector(double[] values) => $"({List([.. values.Select(value => Cell(value))])})";

    private static string List(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostValues)) + (items.Count > MostValues ? $", … ({items.Count} in all)" : "");
}
