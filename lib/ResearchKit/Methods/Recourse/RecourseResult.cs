namespace ResearchKit;

/// <summary>The recourse in one scenario. The value is +∞, with nothing else, when it is infeasible.</summary>
internal sealed record RecourseResult(double Value, double[] Values, double[] Duals)
{
    public static RecourseResult Infeasible { get; } = new(double.PositiveInfinity, [], []);

    public bool IsFeasible => double.IsFinite(Value);
}
