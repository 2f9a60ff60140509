namespace ResearchKit;

/// <summary>The scenarios of a <see cref="BudgetBox"/>.</summary>
internal sealed class BudgetBoxSet(BudgetBox box) : UncertaintySet(box.Ends(-1), box.Ends(1))
{
    public override string ToString()
    {
        var size = $"in {Words.Count(Dimension, "dimension")} of rank {box.Up.Length}";
        return double.IsFinite(box.Budget)
            ? $"budget-box set {size}, budget {Words.Figure(box.Budget)}"
            : $"box {size}";
    }

    internal override double[] Cheapest(MomentFunction price, SolveContext context)
    {
        if (!price.IsLinear)
            return base.Cheapest(price, context);
        var gains = new double[box.Up.Length];
        foreach (var (k, coordinate) in box.Coordinates.Index())
        {
            foreach (var (j, slope) in coordinate.Slopes)
                gains[j] -= price.Slope[k] * slope;
        }

        return At(box.Furthest(gains.Index()));
    }

    internal override UncertaintySet WithValuesIn(double[] units) => new BudgetBoxSet(box.WithValuesIn(units));

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        var moves = new (int Up, int Down)[box.Up.Length];
        var spent = new LinearForm();
        for (var j = 0; j < moves.Length; j++)
        {
            moves[j].Up = program.AddColumn(0, box.Up[j]);
            moves[j].Down = program.AddColumn(0, box.Down[j]);
            spent.Add(moves[j].Up, 1).Add(moves[j].Down, 1);
        }

        program.AddAtMost(spent, box.Budget);
        foreach (var (column, coordinate) in columns.Zip(box.Coordinates))
        {
            var row = new LinearForm((column, 1));
            foreach (var (j, slope) in coordinate.Slopes)
                row.Add(moves[j].Up, -slope).Add(moves[j].Down, slope);
            program.AddRow(row, coordinate.Constant, coordinate.Constant);
        }

        return columns;
    }

    internal override double[] Read(double[] values, int[] columns)
    {
        var moves = box.Moves(base.Read(values, columns));
        var excess = moves.Sum(Math.Abs) / box.Budget;
        return At(excess > 1 ? Array.ConvertAll(moves, move => move / excess) : moves);
    }

    private protected override bool ContainsWithinBounds(double[] point) =>
        box.ObeysEqualities(point) && box.Moves(point).Sum(Math.Abs) <= box.Budget * (1 + Tolerances.SetMembership);

    private double[] At(double[] moves) =>
        [.. box.Coordinates.Select((coordinate, k) => Snap(coordinate.At(moves), k))];
}
