namespace ResearchKit;

/// <summary>
/// Restates big-M rows without their M. In a·x ≤ b + M·z the binary z allows a slack, so the row becomes a·x − s ≤ b
/// with 0 ≤ s ≤ M, where at most one of s and 1 − z is nonzero. A solver enforces that by branching, and no tolerance
/// on z is multiplied by M.
/// </summary>
internal static class BigMRows
{
    /// <summary>
    /// Whether some integer's coefficient dwarfs another in its row. Not every such row can be restated.
    /// </summary>
    public static bool HasLargeCoefficients(MathProgram program) =>
        program.Rows.Exists(entries =>
        {
            var sizes = entries.Where(entry => entry.Value != 0).Select(entry => Math.Abs(entry.Value));
            var threshold = Tolerances.BigMRatio * sizes.DefaultIfEmpty().Min();
            return entries.Exists(entry => program.IsInteger[entry.Column] && Math.Abs(entry.Value) > threshold);
        });

    /// <summary>Edits a program that has not been solved yet. The new columns follow its own.</summary>
    public static void ReplaceBySos1(MathProgram program)
    {
        var rowCount = program.RowCount;
        for (var row = 0; row < rowCount; row++)
        {
            if (BigMTermOf(program, row) is var (binary, coefficient))
                Replace(program, row, binary, coefficient);
        }
    }

    /// <summary>In an inequality, the term of a binary that dwarfs every other term.</summary>
    private static (int Column, double Value)? BigMTermOf(MathProgram program, int row)
    {
        var entries = program.Rows[row];
        var isInequality = double.IsFinite(program.RowLower[row]) != double.IsFinite(program.RowUpper[row]);
        if (!isInequality || entries.Count < 2)
            return null;

        var (column, value) = entries.MaxBy(entry => Math.Abs(entry.Value));
        var largestOther = entries.Where(entry => entry.Column != column).Max(entry => Math.Abs(entry.Value));
        var isBinary = program.IsInteger[column] && program.Lower[column] == 0 && program.Upper[column] == 1;
        return isBinary && Math.Abs(value) > Tolerances.BigMRatio * largestOther ? (column, value) : null;
    }

    private static void Replace(MathProgram program, int row, int binary, double coefficient)
    {
        var looseningSign = double.IsFinite(program.RowUpper[row]) ? -1 : 1;
        var slack = program.AddColumn(0, Math.Abs(coefficient), cost: 0, [(row, looseningSign)]);
        program.Rows[row].RemoveAll(entry => entry.Column == binary);
        if (Math.Sign(coefficient) == looseningSign)
        {
            var complement = program.AddColumn(0, 1, integer: true);
            program.AddRow(new LinearForm((binary, 1), (complement, 1)), 1, 1);
            program.AddSos1(slack, complement);
        }
        else
        {
            // The row is tight when the binary is 1.
            program.SetRowBounds(row, program.RowLower[row] - coefficient, program.RowUpper[row] - coefficient);
            program.AddSos1(slack, binary);
        }
    }
}
