namespace ResearchKit;

/// <summary>States a nonlinear <see cref="MomentTerm"/> in a program.</summary>
internal static class MomentTermProgram
{
    private const int Tangents = 12;

    // Near the centre a tolerance on squares is its square root in distance. This factor keeps that error small.
    private const double Sharpness = 1e3;

    /// <summary>
    /// Adds a column in [0, 1] that is at least, or if exact equal to, the term's function over its largest value.
    /// </summary>
    public static int Add(MathProgram program, int[] columns, UncertaintySet set, MomentTerm term, bool isExact)
    {
        var value = program.AddColumn(0, 1);
        var largest = term.Largest(set);
        int Scaled(UncertainNumber form, double unit) => AddScaled(program, columns, set, form, unit);
        int Offset(double middle, int k) => Scaled(new UncertainNumber(-middle, [(k, 1)]), largest);

        var excess = term.Kind switch
        {
            MomentKind.Absolute => OverAbsolute(program, value, () => Scaled(term.Form, largest), isExact),
            MomentKind.Square => OverSquare(program, value, Scaled(term.Form, Math.Sqrt(largest))),
            _ => OverDistance(program, value, term.Center.Select(Offset)),
        };
        excess.AddAsRow(0, isExact ? 0 : double.PositiveInfinity);
        return value;
    }

    /// <summary>A column that equals an affine function of ξ, in a unit.</summary>
    private static int AddScaled(
        MathProgram program,
        int[] columns,
        UncertaintySet set,
        UncertainNumber form,
        double unit
    )
    {
        var (least, most) = form.Range(set.Least, set.Most);
        var column = program.AddColumn(least / unit, most / unit);
        var slopes = form.Slopes.Select(part => (columns[part.Index], -part.Slope / unit));
        program.AddRow(new LinearForm([(column, 1), .. slopes]), form.Constant / unit, form.Constant / unit);
        return column;
    }

    /// <summary>value − |argument|, by the argument's positive and negative parts.</summary>
    private static QuadraticForm OverAbsolute(MathProgram program, int value, Func<int> addArgument, bool isExact)
    {
        var above = program.AddColumn(0, 1);
        var below = program.AddColumn(0, 1);
        program.AddRow(new LinearForm((addArgument(), 1), (above, -1), (below, 1)), 0, 0);
        if (isExact)
            program.AddSos1(above, below);
        return new QuadraticForm(program).Add(value, 1).Add(above, -1).Add(below, -1);
    }

    /// <summary>value − root².</summary>
    private static QuadraticForm OverSquare(MathProgram program, int value, int root)
    {
        // Tangents are redundant, but being linear they carry over to products with this column.
        for (var i = 0; i <= Tangents; i++)
        {
            var at = double.Lerp(program.Lower[root], program.Upper[root], (double)i / Tangents);
            program.AddAtLeast(new LinearForm((value, 1), (root, -2 * at)), -at * at);
        }

        return new QuadraticForm(program).Add(value, 1).AddProduct(root, root, -1);
    }

    /// <summary>
    /// A multiple of value² − ‖offsets‖². The rows value ≥ |offset| keep it accurate near the centre.
    /// </summary>
    private static QuadraticForm OverDistance(MathProgram program, int value, IEnumerable<int> offsets)
    {
        var excess = new QuadraticForm(program).AddProduct(value, value, Sharpness);
        foreach (var offset in offsets)
        {
            excess.AddProduct(offset, offset, -Sharpness);
            program.AddAtLeast(new LinearForm((value, 1), (offset, 1)), 0);
            program.AddAtLeast(new LinearForm((value, 1), (offset, -1)), 0);
        }

        return excess;
    }
}
