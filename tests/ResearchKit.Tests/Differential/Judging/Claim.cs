namespace ResearchKit.Tests.Differential;

/// <summary>What the library reported, as a minimisation in the twin's units. Plan is null if there is none.</summary>
internal sealed record Claim(
    SolveStatus Status,
    double Lower,
    double Upper,
    double Objective,
    double[] Plan,
    string Message
)
{
    private const double Infinity = double.PositiveInfinity;

    public static Claim Nothing(string message) =>
        new(SolveStatus.Failed, -Infinity, Infinity, Infinity, null, message);

    public static Claim Of(Solution solution, Problem twin, Units units)
    {
        var (first, second) = (solution.LowerBound / units.Objective, solution.UpperBound / units.Objective);
        var (lower, upper) = units.Objective > 0 ? (first, second) : (second, first);
        var claim = new Claim(solution.Status, lower, upper, Infinity, null, solution.Message);
        return solution.HasPlan ? claim.With(solution.Plan, solution.Objective, twin, units) : claim;
    }

    public static Claim Of(SampleAverageSolution solution, Problem twin, Units units)
    {
        var upper = solution.HasPlan ? solution.Objective / units.Objective : Infinity;
        var claim = new Claim(solution.Status, solution.Bound / units.Objective, upper, Infinity, null, $"{solution}");
        return solution.HasPlan ? claim.With(solution.Plan, solution.Objective, twin, units) : claim;
    }

    public override string ToString() => $"{Status} [{Lower:G10}, {Upper:G10}]";

    private Claim With(Plan plan, double objective, Problem twin, Units units) =>
        this with
        {
            Objective = objective / units.Objective,
            Plan = [.. twin.PlanColumns.Zip(plan.Values, (j, value) => value / units.Columns[j])],
        };
}
