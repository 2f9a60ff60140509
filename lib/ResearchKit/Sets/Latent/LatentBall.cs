using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>The latent points ‖z‖₂ ≤ Γ, Brenner et al.'s 𝒵; with bounds, the ball-box of their section 4.2.</summary>
public sealed class LatentBall
{
    private readonly BoxSet box;

    /// <summary>The ball of a radius around zero.</summary>
    public LatentBall(int dimension, double radius)
        : this(
            Guard.NonNegative(radius, "The radius"),
            [.. Enumerable.Repeat(-radius, Guard.Positive(dimension, "The dimension"))],
            [.. Enumerable.Repeat(radius, dimension)]
        ) { }

    /// <summary>The part of the ball with lower ≤ z ≤ upper.</summary>
    public LatentBall(double radius, IReadOnlyList<double> lower, IReadOnlyList<double> upper)
    {
        Radius = Guard.NonNegative(radius, "The radius");
        box = BoxSet.Checked(lower, upper);
        Center = Clipped(new double[Guard.Positive(Dimension, "The dimension")], 0);
        if (TensorPrimitives.Norm(Center) > radius)
            throw new ArgumentException(
                "The latent set is empty: its box lies outside the ball of radius "
                    + $"{Words.Figure(radius)}. Enlarge either."
            );
    }

    /// <summary>The length L of a latent point.</summary>
    public int Dimension => box.Dimension;

    /// <summary>Γ.</summary>
    public double Radius { get; }

    internal double[] Least => box.Least;

    internal double[] Most => box.Most;

    /// <summary>The point nearest to zero.</summary>
    internal double[] Center { get; }

    /// <summary>The nearest point of the set: Π_𝒵.</summary>
    public double[] Project(IReadOnlyList<double> latent)
    {
        var point = Guard.Vector(latent, nameof(latent));
        Guard.SameLength(point.Length, nameof(latent), Dimension, "the latent set");
        var near = Clipped(point, 1);
        if (TensorPrimitives.Norm(near) <= Radius)
            return near;

        // By the optimality conditions it is the point shrunk by some factor and then clipped. Shrinking alone often
        // does.
        var share = Radius / TensorPrimitives.Norm(point);
        if (Enumerable.Range(0, Dimension).All(k => share * point[k] >= Least[k] && share * point[k] <= Most[k]))
            return Clipped(point, share);
        var inside = 0.0;
        var outside = 1.0;
        for (var step = 0; step < 60; step++)
        {
            var middle = (inside + outside) / 2;
            if (TensorPrimitives.Norm(Clipped(point, middle)) <= Radius)
                inside = middle;
            else
                outside = middle;
        }

        return Clipped(point, inside);
    }

    /// <summary>The dimension and the radius.</summary>
    public override string ToString() =>
        $"{(Least.Concat(Most).All(end => Math.Abs(end) >= Radius) ? "ball" : "ball-box")} of radius "
        + $"{Words.Figure(Radius)} in {Words.Count(Dimension, "dimension")}";

    /// <summary>A uniform point of the ball, projected into the box.</summary>
    internal double[] Sample(Random random)
    {
        var direction = new double[Dimension];
        Normal.Samples(random, direction, 0, 1);
        var length = Radius * Math.Pow(random.NextDouble(), 1.0 / Dimension);
        TensorPrimitives.Multiply(direction, length / TensorPrimitives.Norm(direction), direction);
        return Project(direction);
    }

    private double[] Clipped(double[] point, double factor) =>
        [.. point.Select((value, k) => Math.Clamp(factor * value, Least[k], Most[k]))];
}
