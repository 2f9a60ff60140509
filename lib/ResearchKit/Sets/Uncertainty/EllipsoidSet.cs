using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// center + radius · F u with ‖u‖₂ ≤ 1, where F Fᵀ is a covariance: Brenner et al.'s (6c) with Γ = radius².
/// </summary>
internal sealed class EllipsoidSet : UncertaintySet
{
    private readonly CovarianceFactor factor;
    private readonly double radius;

    // A point times these is in the units of the factor.
    private readonly double[] toFactor;

    public EllipsoidSet(double[] center, CovarianceFactor factor, double radius)
        : base(
            [.. center.Zip(factor.Spread, (middle, spread) => middle - (radius * spread))],
            [.. center.Zip(factor.Spread, (middle, spread) => middle + (radius * spread))]
        )
    {
        this.factor = factor;
        this.radius = radius;
        toFactor = SetUnits.Ones(center.Length);
        Center = center;
        Axes = Array.ConvertAll(factor.Rows, row => Array.ConvertAll(row, value => radius * value));
    }

    private EllipsoidSet(EllipsoidSet other, double[] units)
        : base(SetUnits.Divide(other.Least, units), SetUnits.Divide(other.Most, units))
    {
        factor = other.factor;
        radius = other.radius;
        toFactor = SetUnits.Multiply(other.toFactor, units);
        Center = SetUnits.Divide(other.Center, units);
        Axes = [.. other.Axes.Select((row, k) => Array.ConvertAll(row, value => value / units[k]))];
    }

    public double[] Center { get; }

    /// <summary>The rows of radius · F.</summary>
    public double[][] Axes { get; }

    private int Rank => factor.Kept.Length;

    public static UncertaintySet Checked(
        IReadOnlyList<double> center,
        IReadOnlyList<double[]> covariance,
        double radius
    )
    {
        var middle = Guard.Vector(center, nameof(center));

        // Only its square root reaches a solver.
        var matrix = Guard.Vectors(covariance, nameof(covariance), Guard.SolverLimit * Guard.SolverLimit);
        Guard.SameLength(middle.Length, nameof(center), matrix.Length, "a column of the covariance");
        Guard.SameLength(middle.Length, nameof(center), matrix[0].Length, "a row of the covariance");
        var factor = new CovarianceFactor(matrix);
        return Guard.NonNegative(radius, "The radius") == 0 || factor.Kept.Length == 0
            ? new BoxSet(middle, middle)
            : new EllipsoidSet(middle, factor, radius);
    }

    /// <summary>The point at which slope·ξ is greatest.</summary>
    public double[] Furthest(double[] slope)
    {
        var direction = new double[Rank];
        foreach (var (axis, weight) in Axes.Zip(slope))
            TensorPrimitives.MultiplyAdd(axis, weight, direction, direction);
        return At(direction, TensorPrimitives.Norm(direction));
    }

    public override string ToString() =>
        $"ellipsoid in {Words.Count(Dimension, "dimension")}{(Rank < Dimension ? $" of rank {Rank}" : "")}, radius "
        + $"{Words.Figure(radius)}";

    internal override double[] Cheapest(MomentFunction price, SolveContext context) =>
        price.IsLinear ? Furthest(Array.ConvertAll(price.Slope, slope => -slope)) : base.Cheapest(price, context);

    internal override UncertaintySet WithValuesIn(double[] units) => new EllipsoidSet(this, units);

    /// <summary>The columns of u follow those of ξ.</summary>
    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        int[] unit = [.. factor.Kept.Select(_ => program.AddColumn(-1, 1))];
        var squares = unit.Select(u => new ProductTerm(u, u, 1));
        program.AddQuadraticRow(new LinearForm(), squares, double.NegativeInfinity, 1);
        for (var k = 0; k < Dimension; k++)
            program.AddRow(new LinearForm([(columns[k], -1), .. unit.Zip(Axes[k])]), -Center[k], -Center[k]);
        return columns;
    }

    internal override double[] Read(double[] values, int[] columns)
    {
        var unit = values.AsSpan(columns[^1] + 1, Rank).ToArray();
        return At(unit, Math.Max(1, TensorPrimitives.Norm(unit)));
    }

    private protected override bool ContainsWithinBounds(double[] point)
    {
        var whitened = factor.Whiten(SetUnits.Multiply(point, toFactor), SetUnits.Multiply(Center, toFactor));
        return whitened is not null && TensorPrimitives.Norm(whitened) <= radius * (1 + Tolerances.SetMembership);
    }

    /// <summary>The point at u = direction / length.</summary>
    private double[] At(double[] direction, double length)
    {
        double[] point = [.. Center];
        if (length == 0)
            return point;
        for (var k = 0; k < Dimension; k++)
        {
            var offset = TensorPrimitives.Dot(Axes[k], direction) / length;
            point[k] = Math.Clamp(Center[k] + offset, Least[k], Most[k]);
        }

        return point;
    }
}
