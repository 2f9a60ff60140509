using static ResearchKit.Notebooks.TableHtml;

namespace ResearchKit.Notebooks;

/// <summary>A model as HTML, cut to about a screen however large it is.</summary>
internal static class ModelHtml
{
    private const int MostArrays = 30,
        MostConstraints = 12;

    public static string Of(TwoStageModel model)
    {
        (string Role, VariableArray Array)[] arrays =
        [
            .. model.FirstStage.Variables.Select(array => ("first stage", array)),
            .. model.UncertainValues.Select(array => ("uncertain", array)),
            .. model.Recourse.Variables.Select(array => ("recourse", array)),
        ];
        var declarations = Brief(arrays, MostArrays, "declarations", shown =>
        {
            var rows = shown.Select(at => new
            {
                at.Array.Name,
                at.Role,
                at.Array.Count,
                Domain = Domain(at.Array),
            });
            return rows.ToDataFrame();
        });
        var sense = model.IsMaximization ? "Maximize" : "Minimize";
        var goal = Paragraph(model.Objective is { } objective ? $"{sense} {objective}" : "No objective yet.");
        var constraints = Brief(Families(model.Constraints), MostConstraints, "constraints", shown =>
            shown.Select(row => new { Constraint = row }).ToDataFrame()
        );
        var chances = string.Concat(model.ChanceConstraints.Take(MostConstraints).Select(Chance));
        return Paragraph($"{model}.") + declarations + goal + constraints + chances;
    }

    private static string Chance(ChanceConstraint chance)
    {
        var rows = Brief(Families(chance.Rows), MostConstraints, "rows", shown =>
            shown.Select(row => new { Row = row }).ToDataFrame()
        );
        return Paragraph(chance.ToString()) + rows;
    }

    /// <summary>
    /// Every constraint if they fit, and otherwise the first of each name with the number that share it.
    /// </summary>
    private static string[] Families(IReadOnlyList<Constraint> constraints) =>
        constraints.Count <= MostConstraints
            ? [.. constraints.Select(row => row.ToString())]
            :
            [
                .. constraints.GroupBy(
                    row => row.Name?.Split('[')[0],
                    (_, like) =>
                        like.Count() == 1 ? $"{like.First()}" : $"{like.First()} (and {like.Count() - 1} more like it)"
                ),
            ];

    private static string Domain(VariableArray array) =>
        array.FirstOrDefault() switch
        {
            null => "",
            { IsInteger: true, Lower: 0, Upper: 1 } => "binary",
            { IsInteger: false, Lower: double.NegativeInfinity, Upper: double.PositiveInfinity } => "real",
            var first => $"{(first.IsInteger ? "integer" : "real")}, {Cell(first.Lower)} to {Cell(first.Upper)}",
        };
}
