namespace ResearchKit;

/// <summary>States a nonlinear <see cref="MomentTerm"/> in a program.</summary>
internal static class MomentTermProgram
{
    private const int Tangents = 12;

    /// <summary>
    /// Adds a column in [0, 1] that is at least, or if exact equal to, the term's function over its largest value.
    /// </summary>
    public static int Add(MathProgram program, int[] columns, UncertaintySet set, MomentTerm term, bool isExact)
    {
        var (value, largest) = (program.AddColumn(0, 1), term.Largest(set));
        int Scaled(UncertainNumber form, double size)
        {
            var (least, most) = form.Range(set.Least, set.Most);
            var column = program.AddColumn(least / size, most / size);
            program.AddRow(
                new LinearForm([(column, 1), .. form.Slopes.Select(part => (columns[part.Index], -part.Slope / size))]),
                form.Constant / size,
                form.Constant / size
            );
            return column;
        }

        var excess = new QuadraticForm(program);
        switch (term.Kind)
        {
            case MomentKind.Absolute:
                var (above, below) = (program.AddColumn(0, 1), program.AddColumn(0, 1));
                program.AddRow(new LinearForm((Scaled(term.Form, largest), 1), (above, -1), (below, 1)), 0, 0);
                if (isExact)
                    program.AddSos1(above, below);
                excess.Add(value, 1).Add(above, -1).Add(below, -1);
                break;
            case MomentKind.Square:
                var root = Scaled(term.Form, Math.Sqrt(largest));
                excess.Add(value, 1).AddProduct(root, root, -1);

                // Tangents are redundant, but being linear they carry over to products with this column.
                foreach (
                    var at in Enumerable
                        .Range(0, Tangents + 1)
                        .Select(i => double.Lerp(program.Lower[root], program.Upper[root], (double)i / Tangents))
                )
                    program.AddAtLeast(new LinearForm((value, 1), (root, -2 * at)), -at * at);
                break;
            default:
                // Near the centre a tolerance on squares is its square root in distance. The linear rows, which
                // bound the distance by each coordinate's, and the large factor keep that error small.
                const double Sharpness = 1e3;
                excess.AddProduct(value, value, Sharpness);
                foreach (var (k, middle) in term.Center.Index())
                {
                    var offset = Scaled(new UncertainNumber(-middle, [(k, 1)]), largest);
                    excess.AddProduct(offset, offset, -Sharpness);
                    program.AddAtLeast(new LinearForm((value, 1), (offset, 1)), 0);
                    program.AddAtLeast(new LinearForm((value, 1), (offset, -1)), 0);
                }

                break;
        }

        excess.AddAsRow(0, isExact ? 0 : double.PositiveInfinity);
        return value;
    }
}
