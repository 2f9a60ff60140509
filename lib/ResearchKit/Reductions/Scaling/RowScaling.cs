namespace ResearchKit;

/// <summary>
/// Divides each row by the power of two that centres its coefficients on 1, so that no tolerance depends on the row's
/// units. The row's dual is divided by the same on the way back.
/// </summary>
internal sealed class RowScaling : IReduction
{
    public string Name => "row scaling";

    public Fit Accepts(Problem problem)
    {
        var model = problem.Model;
        var count = model.FirstStageRows.Concat(model.RecourseRows).Count(row => UnitOf(model, row) != 1);
        return count == 0
            ? Fit.No("The coefficients of every row are centred on 1 already.")
            : Fit.Yes($"The coefficients of {Words.Count(count, "row")} are not centred on 1.");
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var units = Array.ConvertAll(model.RecourseRows, row => UnitOf(model, row));
        var scaled = model with
        {
            FirstStageRows = Array.ConvertAll(model.FirstStageRows, row => row.Times(1 / UnitOf(model, row))),
            RecourseRows = [.. model.RecourseRows.Zip(units, (row, unit) => row.Times(1 / unit))],
        };
        var back = new MapBack { Duals = duals => [.. duals.Zip(units, (dual, unit) => dual / unit)] };
        return new Reduced(problem with { Model = scaled }, back);
    }

    /// <summary>
    /// The tolerance must suit the continuous variables, so integers with a big-M do not count.
    /// </summary>
    public static double UnitOf(CompiledModel model, ModelRow row)
    {
        Entry[] continuousX = [.. row.FirstStage.Where(entry => !model.FirstStage[entry.Column].IsInteger)];
        Entry[] continuousY = [.. row.Recourse.Where(entry => !model.Recourse[entry.Column].IsInteger)];
        var unit = row.Unit();
        if (continuousX.Length + continuousY.Length == 0)
            return unit;

        var ofContinuous = (row with { FirstStage = continuousX, Recourse = continuousY }).Unit();
        var hasBigM = unit >= Math.Sqrt(Tolerances.BigMRatio) * ofContinuous;
        return hasBigM ? ofContinuous : unit;
    }
}
