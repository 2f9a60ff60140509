namespace ResearchKit;

/// <summary>
/// The moves u with Σ |u_j| ≤ Budget and −Down ≤ u ≤ Up, each of one independent coordinate in its own unit. Collinear
/// coordinates follow, as in Brenner et al.'s Appendix B.2.
/// </summary>
internal sealed class BudgetBox
{
    private readonly SampleShape shape;
    private readonly double[] units;

    // A point times these is in the units of the shape's samples.
    private readonly double[] toShape;

    /// <summary>Only the independent coordinates of the vectors are read.</summary>
    public BudgetBox(SampleShape shape, double[] center, double[] units, double budget, double[] lower, double[] upper)
    {
        var kept = shape.Factor.Kept;
        this.shape = shape;
        this.units = units;
        toShape = SetUnits.Ones(shape.Mean.Length);
        Budget = budget;
        Down = [.. kept.Select(k => Math.Min(budget, (center[k] - lower[k]) / units[k]))];
        Up = [.. kept.Select(k => Math.Min(budget, (upper[k] - center[k]) / units[k]))];
        UncertainNumber Coordinate(int k)
        {
            var dependence = shape.Factor.Dependence(k);
            var shift = dependence.Sum(term => term.Slope * (center[kept[term.Index]] - shape.Mean[kept[term.Index]]));
            var slopes = dependence.Select(term => (term.Index, term.Slope * units[kept[term.Index]]));
            return new UncertainNumber(shape.Mean[k] + shift, [.. slopes]);
        }

        Coordinates = [.. Enumerable.Range(0, shape.Mean.Length).Select(Coordinate)];
    }

    private BudgetBox(BudgetBox other, double[] valueUnits)
    {
        shape = other.shape;
        units = SetUnits.Divide(other.units, valueUnits);
        toShape = SetUnits.Multiply(other.toShape, valueUnits);
        Budget = other.Budget;
        Down = other.Down;
        Up = other.Up;
        Coordinates = [.. other.Coordinates.Select((coordinate, k) => coordinate.Times(1 / valueUnits[k]))];
    }

    public double Budget { get; }

    public double[] Down { get; }

    public double[] Up { get; }

    /// <summary>Each coordinate of ξ as an affine function of u.</summary>
    public UncertainNumber[] Coordinates { get; }

    /// <summary>The u that maximises Σ slope · u: a continuous knapsack, filled steepest first.</summary>
    public double[] Furthest(IEnumerable<(int Index, double Slope)> slopes)
    {
        var moves = new double[Up.Length];
        var left = Budget;
        var steepestFirst = slopes.Where(term => term.Slope != 0).OrderByDescending(term => Math.Abs(term.Slope));
        foreach (var (j, slope) in steepestFirst)
        {
            moves[j] = Math.Sign(slope) * Math.Min(left, slope > 0 ? Up[j] : Down[j]);
            left -= Math.Abs(moves[j]);
        }

        return moves;
    }

    /// <summary>Each coordinate's greatest value, or for a negative sign its least.</summary>
    public double[] Ends(double sign) => Array.ConvertAll(Coordinates, coordinate =>
        {
            var direction = coordinate.Slopes.Select(term => (term.Index, sign * term.Slope));
            return coordinate.At(Furthest(direction));
        });

    /// <summary>The u that gives a point's independent coordinates.</summary>
    public double[] Moves(double[] point) =>
        [.. shape.Factor.Kept.Select(k => (point[k] - Coordinates[k].Constant) / units[k])];

    public bool ObeysEqualities(double[] point) =>
        shape.Factor.Whiten(SetUnits.Multiply(point, toShape), shape.Mean) is not null;

    /// <summary>The same moves, for ξ'_k = ξ_k / valueUnits[k].</summary>
    public BudgetBox WithValuesIn(double[] valueUnits) => new(this, valueUnits);
}
