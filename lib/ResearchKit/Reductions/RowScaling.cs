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
        var count = model.FirstStageRows.Concat(model.RecourseRows).Count(row => row.Unit() != 1);
        return count == 0
            ? Fit.No("The coefficients of every row are centred on 1 already.")
            : Fit.Yes($"The coefficients of {Words.Count(count, "row")} are not centred on 1.");
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var units = Array.ConvertAll(model.RecourseRows, row => row.Unit());
        var scaled = model with
        {
            FirstStageRows = Array.ConvertAll(model.FirstStageRows, row => row.Centred()),
            RecourseRows = [.. model.RecourseRows.Zip(units, (row, unit) => row.Times(1 / unit))],
        };
        var back = new MapBack { Duals = duals => [.. duals.Zip(units, (dual, unit) => dual / unit)] };
        return new Reduced(problem with { Model = scaled }, back);
    }
}
