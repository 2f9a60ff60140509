namespace ResearchKit;

/// <summary>
/// Farkas's lemma: multipliers y add the rows up to (yᵀA)·x ≥ yᵀb, where b holds the side that each sign selects. If no
/// x within its bounds reaches yᵀb, the rows have no solution, whoever supplied y.
/// </summary>
internal static class FarkasProof
{
    public static bool Holds(MathProgram program, double[] multipliers)
    {
        var slopes = new double[program.ColumnCount];
        var slopeMagnitudes = new double[program.ColumnCount];
        var shortfall = 0.0;
        var magnitude = 0.0;
        foreach (var (row, multiplier) in multipliers.Index())
        {
            var side = multiplier > 0 ? program.RowLower[row] : program.RowUpper[row];

            // Any multipliers will do, so one that rounding gave the wrong sign is left out.
            if (multiplier == 0 || double.IsInfinity(side))
                continue;
            shortfall += multiplier * side;
            magnitude += Math.Abs(multiplier * side);
            foreach (var (column, value) in program.Rows[row])
            {
                slopes[column] += multiplier * value;
                slopeMagnitudes[column] += Math.Abs(multiplier * value);
            }
        }

        foreach (var (column, slope) in slopes.Index())
        {
            var bound = slope > 0 ? program.Upper[column] : program.Lower[column];
            var cancels = Math.Abs(slope) <= Tolerances.FarkasCancellation * slopeMagnitudes[column];
            if (cancels && double.IsInfinity(bound))
                continue;
            shortfall -= slope * bound;
            magnitude += slopeMagnitudes[column] * Math.Abs(bound);
        }

        return shortfall > Tolerances.FarkasMargin * magnitude;
    }
}
