namespace ResearchKit;

/// <summary>{u ∈ {0, 1}ⁿ : Σ u ≤ atMost}, Lu and Zeng's support for disruptions.</summary>
internal sealed class BinarySet(double[] lower, double[] upper, int atMost) : UncertaintySet(lower, upper)
{
    private readonly VertexGrid grid = new([.. lower.Zip(upper, Levels)], Limits: [atMost - (int)lower.Sum()]);
    private double[][]? points;

    internal override bool IsDiscrete => true;

    internal override bool[] Rescalable => new bool[Dimension];

    public static BinarySet Checked(int dimension, int atMost)
    {
        if (dimension < 0 || atMost < 0)
        {
            throw new ArgumentException(
                $"A binary set needs a non-negative dimension and limit, but they are {dimension} and {atMost}."
            );
        }

        double[] upper = [.. Enumerable.Repeat(Math.Min(atMost, 1.0), dimension)];
        return new BinarySet(new double[dimension], upper, Math.Min(dimension, atMost));
    }

    public override string ToString() => $"binary vectors of length {Dimension} with at most {atMost} ones";

    internal override VertexGrid? Grid(MomentFunction price) => price.IsSeparable ? grid : null;

    internal override double[][]? Candidates(MomentFunction price) =>
        price.IsSeparable ? null : points ??= grid.List(MostListedPoints);

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        Grid(price)?.Cheapest(price)
        ?? Candidates(price)?.MinBy(point => price.At(point))
        ?? base.Cheapest(price, context);

    internal override UncertaintySet Narrowed(double[] lower, double[] upper) =>
        lower.Sum() <= atMost ? new BinarySet(lower, upper, atMost) : this;

    internal override UncertaintySet WithValuesIn(double[] units) => this;

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program, integer: true);
        program.AddAtMost(new LinearForm([.. columns.Select(column => (column, 1.0))]), atMost);
        return columns;
    }

    internal override double[] Read(double[] values, int[] columns) =>
        [.. columns.Select(column => values[column] > 0.5 ? 1.0 : 0)];

    private protected override bool ContainsWithinBounds(double[] point) =>
        point.All(value => value is 0 or 1) && point.Sum() <= atMost;

    private static Level[] Levels(double least, double most) =>
        least < most ? [new Level(0), new Level(1, Budget: 0)] : [new Level(least)];
}
