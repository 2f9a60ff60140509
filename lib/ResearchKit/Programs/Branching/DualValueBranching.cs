namespace ResearchKit;

/// <summary>
/// A rule that solves no trial LPs, for programs whose LPs are large. It takes the most fractional general integer,
/// since a count splits the problem most evenly. Failing that, it takes the binary x_j through which most value passes,
/// (x_j − lower_j) · Σ_i |dual_i · a_ij|, so that plants are settled before indicators.
/// </summary>
internal sealed class DualValueBranching(Relaxation relaxation) : IBranchingRule
{
    public BranchingChoice Choose(
        IReadOnlyList<Fraction> fractions,
        ProgramResult solution,
        double bound,
        Func<Rounding, double> objectiveAfter
    )
    {
        Fraction[] general = [.. fractions.Where(each => relaxation.RootRanges[each.Integer].IsGeneral)];
        if (general.Length > 0)
        {
            var count = general.MaxBy(each => (each.Distance, each.Integer));
            var nearer = count.Up.Distance < count.Down.Distance ? count.Up : count.Down;
            return new BranchingChoice(nearer, KeepsBasis: false);
        }

        var unitValues = UnitValues(solution.RowDuals);
        var binary = fractions.MaxBy(each =>
        {
            var level = each.Value - relaxation.RootRanges[each.Integer].Lower;
            return unitValues[relaxation.Columns[each.Integer]] * level;
        });

        // A dive through binaries ends many pivots away from the basis at which it began.
        return new BranchingChoice(binary.Up, KeepsBasis: true);
    }

    /// <summary>Σ_i |dual_i · a_ij| for each column j.</summary>
    private double[] UnitValues(double[] duals)
    {
        var values = new double[relaxation.Program.ColumnCount];
        foreach (var (row, dual) in relaxation.Program.Rows.Zip(duals))
        {
            if (dual == 0)
                continue;
            foreach (var (column, coefficient) in row)
                values[column] += Math.Abs(dual * coefficient);
        }

        return values;
    }
}
