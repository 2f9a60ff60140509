namespace ResearchKit;

/// <summary>
/// The sizes of a problem's numbers in the user's units, which show a big-M or a mix of units at a glance.
/// </summary>
internal static class CoefficientRanges
{
    public static IEnumerable<string> Lines(Problem problem)
    {
        var model = problem.Model;
        ModelRow[] rows = [.. model.FirstStageRows, .. model.RecourseRows];
        var variables = model.FirstStage.Concat(model.Recourse);
        var sides = Magnitudes.None.With(rows.Select(row => row.RightSide.Constant));
        var slopes = rows.Aggregate(Magnitudes.None, (sizes, row) => sizes.WithSlopes(row.RightSide));
        return
        [
            $"Matrix       {rows.Aggregate(Magnitudes.None, With)}{WidestRow(rows)}",
            $"Objective    {ObjectiveScaling.Costs(model)}",
            "Bounds       "
                + $"{Magnitudes.None.With(variables.SelectMany(variable => new[] { variable.Lower, variable.Upper }))}",
            $"Right sides  {sides}",
            $"Side slopes  {slopes}{(slopes.IsEmpty ? "" : ", the coefficients of uncertain values in right sides")}",
            $"Uncertain    {Magnitudes.None.With(problem.Classes.SelectMany(each => each.Extremes))}",
        ];
    }

    private static Magnitudes With(Magnitudes sizes, ModelRow row) => sizes.With(row.FirstStage).With(row.Recourse);

    private static string WidestRow(ModelRow[] rows)
    {
        static double Span(ModelRow row) =>
            With(Magnitudes.None, row) is { IsEmpty: false } sizes ? sizes.Most / sizes.Least : 1;
        return rows.MaxBy(Span) is { } widest && Span(widest) > 1
            ? $"; the widest row is '{widest.Name}', with {With(Magnitudes.None, widest)}"
            : "";
    }
}
