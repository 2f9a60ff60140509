namespace ResearchKit;

/// <summary>
/// A point of the support that meets an ambiguity set's linear conditions, which bind the mean alone.
/// </summary>
/// <param name="Point">Such a point, if one was found.</param>
/// <param name="IsImpossible">Whether even the support's convex hull has none, so that the set is empty.</param>
internal readonly record struct AdmissibleMean(double[]? Point, bool IsImpossible = false)
{
    private const string Purpose = "the search for a mean";

    public static AdmissibleMean Of(AmbiguitySet set, SolveContext context)
    {
        MomentRow[] rows = [.. set.Rows.Where(row => row.Selectors.Length == 0 && row.For(0).IsLinear)];
        var central = NearestToMiddle(set.Support, rows);
        if (rows.All(row => Holds(row, central)) && set.Support.Contains(central))
            return new AdmissibleMean(central);
        return OfLeastViolation(set.Support, rows, context);
    }

    private static bool Holds(MomentRow row, double[] point)
    {
        var excess = row.For(0).At(point) - row.Bound;
        return (row.IsEquality ? Math.Abs(excess) : excess) <= Tolerances.MomentViolation;
    }

    /// <summary>The middle of the support, moved into the bounds that the rows put on single coordinates.</summary>
    private static double[] NearestToMiddle(UncertaintySet support, MomentRow[] rows)
    {
        double[] point = [.. support.Least.Zip(support.Most, (least, most) => (least + most) / 2)];
        foreach (var row in rows)
        {
            var function = row.For(0);
            var k = Array.FindIndex(function.Slope, slope => slope != 0);
            var isOnOneCoordinate = k >= 0 && k == Array.FindLastIndex(function.Slope, slope => slope != 0);
            if (!isOnOneCoordinate || Holds(row, point))
                continue;
            var tight = (row.Bound - function.Constant) / function.Slope[k];
            point[k] = Math.Clamp(tight, support.Least[k], support.Most[k]);
        }

        return point;
    }

    /// <summary>Minimises the rows' total violation over the support, with its integers relaxed.</summary>
    private static AdmissibleMean OfLeastViolation(UncertaintySet support, MomentRow[] rows, SolveContext context)
    {
        using var program = context.NewProgram(Purpose);
        program.IsRelaxed = true;
        var columns = support.AddTo(program);
        foreach (var row in rows)
        {
            var function = row.For(0);
            var excess = program.AddColumn(0, double.PositiveInfinity, cost: 1);
            var shortfall = program.AddColumn(0, double.PositiveInfinity, cost: row.IsEquality ? 1 : 0);
            var form = new LinearForm((excess, -1), (shortfall, 1));
            foreach (var (column, slope) in columns.Zip(function.Slope))
                form.Add(column, slope);
            program.AddRow(form, row.Bound - function.Constant, row.Bound - function.Constant);
        }

        // A nonconvex program keeps its integers, and so need not cover the hull. It can also be as hard as the search.
        if (program.Kind != ProgramKind.Linear || !IsWellScaled(program))
            return new AdmissibleMean(null);
        var result = program.Solve(context.Limits).OptimalOrThrow(Purpose);
        if (result.Objective > Tolerances.ImpossibleMean)
            return new AdmissibleMean(null, IsImpossible: true);
        var point = support.Read(result.Point, columns);
        return new AdmissibleMean(support.Contains(point) ? point : null);
    }

    /// <summary>Whether the solver can be trusted with every coefficient, in the user's units as they are.</summary>
    private static bool IsWellScaled(MathProgram program) =>
        program
            .Rows.SelectMany(row => row, (_, entry) => Math.Abs(entry.Value))
            .All(size => size >= Tolerances.LeastTrustedCoefficient && size <= 1 / Tolerances.LeastTrustedCoefficient);
}
