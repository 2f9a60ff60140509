namespace ResearchKit;

public sealed partial class ChanceConstraint
{
    /// <summary>The number of scenarios in which the plan fails a row: N′ times q̂ of (26).</summary>
    public int Violations(Plan plan, IReadOnlyList<double[]> scenarios)
    {
        if (
            Guard.NotNull(plan).Model != model
            || Inequalities.Any(row => row.FirstStage.Any(entry => entry.Column >= plan.Values.Count))
        )
            throw new ArgumentException(
                $"The plan belongs to another model than '{Name}', or is older than its variables. Solve again.",
                nameof(plan)
            );
        var points = Guard.Vectors(scenarios, nameof(scenarios));
        Guard.SameLength(
            points[0].Length,
            "A scenario",
            model.Symbols[SymbolKind.Uncertain].Count,
            "the model's uncertain vector"
        );
        return CountViolations(plan.Values, points);
    }
}
