namespace ResearchKit;

/// <summary>
/// The rows of one copy of the recourse in a master. A suspended replica's rows are free, and presolve removes them.
/// </summary>
/// <param name="program">The master.</param>
/// <param name="firstRow">Its first row; the last is the program's last so far.</param>
/// <param name="costRow">The row that defines its cost.</param>
internal sealed class Replica(MathProgram program, int firstRow, int costRow)
{
    private readonly (double Lower, double Upper)[] sides =
    [
        .. program.RowLower[firstRow..].Zip(program.RowUpper[firstRow..]),
    ];

    public bool IsActive { get; private set; } = true;

    /// <summary>The probability that an LP's duals give its scenario.</summary>
    public double Weight(double[] duals) => Math.Abs(duals[costRow]);

    /// <summary>
    /// Makes it the replica of another scenario. The recourse's own costs and coefficients must be certain.
    /// </summary>
    public void MoveTo(CompiledModel model, double[] scenario)
    {
        foreach (var (i, row) in model.RecourseRows.Append(model.RecourseCost).Index())
        {
            var side = row.RightSide.At(scenario);
            sides[i] = (side, firstRow + i == costRow ? side : row.UpperSide(side));
            foreach (var (column, value) in row.FirstStage.Where(entry => !entry.Value.IsCertain))
                program.SetCoefficient(firstRow + i, column, value.At(scenario));
        }

        SetActive(IsActive);
    }

    public void SetActive(bool isActive)
    {
        IsActive = isActive;
        foreach (var (i, (lower, upper)) in sides.Index())
            program.SetRowBounds(
                firstRow + i,
                isActive ? lower : double.NegativeInfinity,
                isActive ? upper : double.PositiveInfinity
            );
    }
}
