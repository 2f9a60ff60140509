namespace ResearchKit;

/// <summary>What can be said of a point of a linear program by arithmetic alone, without trusting a solver.</summary>
internal static class Points
{
    public static double ObjectiveAt(this MathProgram program, double[] point)
    {
        var objective = program.Offset;
        for (var j = 0; j < point.Length; j++)
            objective += program.Cost[j] * point[j];
        return objective;
    }

    /// <summary>The point moved within its bounds, with whole integers.</summary>
    public static double[] Rounded(this MathProgram program, double[] point)
    {
        var rounded = new double[point.Length];
        for (var j = 0; j < point.Length; j++)
        {
            var within = Math.Clamp(point[j], program.Lower[j], program.Upper[j]);
            rounded[j] = program.IsInteger[j] ? Math.Round(within) : within;
        }

        return rounded;
    }

    /// <summary>Whether the point has exactly whole integers, and meets the bounds and rows as an LP's would.</summary>
    public static bool Admits(this MathProgram program, double[] point)
    {
        for (var j = 0; j < point.Length; j++)
        {
            var excess = Math.Max(program.Lower[j] - point[j], point[j] - program.Upper[j]);
            if (excess > Tolerances.LpFeasibility || (program.IsInteger[j] && !double.IsInteger(point[j])))
                return false;
        }

        return !program.RowsBrokenBy(point).Any();
    }

    public static IEnumerable<int> RowsBrokenBy(this MathProgram program, double[] point) =>
        Enumerable.Range(0, program.RowCount).Where(row => Breaks(program, row, point));

    /// <summary>For each column, the size of its largest coefficient in the given rows.</summary>
    public static double[] LargestCoefficients(this MathProgram program, IEnumerable<int> rows)
    {
        var largest = new double[program.ColumnCount];
        foreach (var row in rows)
        {
            foreach (var (column, value) in program.Rows[row])
                largest[column] = Math.Max(largest[column], Math.Abs(value));
        }

        return largest;
    }

    /// <summary>For each column, the most by which a unit of it moves a row.</summary>
    public static double[] LargestCoefficients(this MathProgram program) =>
        program.LargestCoefficients(Enumerable.Range(0, program.RowCount));

    private static bool Breaks(MathProgram program, int row, double[] point)
    {
        var activity = 0.0;
        var magnitude = 0.0;
        foreach (var (column, value) in program.Rows[row])
        {
            var term = value * point[column];
            activity += term;
            magnitude += Math.Abs(term);
        }

        var excess = Math.Max(program.RowLower[row] - activity, activity - program.RowUpper[row]);
        return !(excess <= Tolerances.LpFeasibility + (Tolerances.SumRounding * magnitude));
    }
}
