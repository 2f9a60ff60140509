using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>Comparisons and values of information as HTML.</summary>
internal static class ComparisonHtml
{
    public static string Of(Comparison comparison) => Render(comparison.ToDataFrame());

    public static string Of(MethodResult result) => Render(result.ToDataFrame());

    public static string Of(IEnumerable<MethodTrial> trials) => Render(ComparisonFrames.Of([.. trials]));

    public static string Of(MethodTrial trial) =>
        Render(trial.ToDataFrame())
        + (trial.Solution is { HasPlan: true } solution ? ResultHtml.Of(solution.Plan) : "");

    public static string Of(InformationValue value) => Render(value.ToDataFrame());
}
