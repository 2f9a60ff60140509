using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>
/// Sizes a set by order statistics, as in Brenner et al.'s section 3.1 (after Hong, Huang and Lam): training samples
/// give the shape, and the radius is the ℓ-th smallest that would hold each of some independent held-out samples.
/// Collinear coordinates are left out of the radius, and follow the others by equalities.
/// </summary>
public sealed record Calibration
{
    /// <summary>The probability α that the set should hold. The default is 0.95.</summary>
    public double Coverage
    {
        get;
        init => field = Share(value, nameof(Coverage));
    } = 0.95;

    /// <summary>The probability 1 − δ, over the held-out samples, that it does. The default is 0.95.</summary>
    public double Confidence
    {
        get;
        init => field = Share(value, nameof(Confidence));
    } = 0.95;

    /// <summary>The fewest held-out samples that give the guarantee: log δ / log α, rounded up.</summary>
    public int LeastSamples
    {
        get
        {
            var needed = Math.Log(1 - Confidence) / Math.Log(Coverage);
            return (int)Math.Max(1, Math.Ceiling(needed - Tolerances.WholeSampleCount));
        }
    }

    /// <summary>ℓ, the least j with P(Binomial(count, α) ≤ j − 1) ≥ 1 − δ.</summary>
    /// <exception cref="ArgumentException">There are fewer than <see cref="LeastSamples"/>.</exception>
    public int Rank(int count)
    {
        if (count < LeastSamples)
        {
            throw new ArgumentException(
                $"Coverage {Words.Figure(Coverage)} with confidence {Words.Figure(Confidence)} needs "
                    + $"at least {LeastSamples} held-out samples, but there are {count}. "
                    + "Hold out more, or ask for less."
            );
        }

        var rank = count;
        while (rank > 1 && Binomial.CDF(Coverage, count, rank - 2) >= Confidence)
            rank--;
        return rank;
    }

    /// <summary>
    /// The ball that holds the share α of encoded samples. That does not put the samples themselves in a decoder's
    /// image.
    /// </summary>
    /// <param name="heldOut">Encoded samples that the encoder was not trained on.</param>
    /// <param name="within">
    /// Encoded samples whose range cuts the ball to a ball-box. The guarantee is the ball's alone.
    /// </param>
    public LatentBall Ball(IReadOnlyList<double[]> heldOut, IReadOnlyList<double[]>? within = null)
    {
        var radius = Radius(heldOut, null, latent => TensorPrimitives.Norm(latent));
        if (within is null)
            return new LatentBall(heldOut[0].Length, radius);
        var range = UncertaintySet.Finite(Guard.Vectors(within, nameof(within)));
        Guard.SameLength(range.Dimension, "A point of within", heldOut[0].Length, "a held-out one");
        return new LatentBall(radius, range.Lower, range.Upper);
    }

    /// <summary>The training samples' range (6a), widened or narrowed about its middle by one factor.</summary>
    public UncertaintySet Box(IReadOnlyList<double[]> training, IReadOnlyList<double[]> heldOut)
    {
        var shape = Shape(training);
        var middle = shape.Least.Zip(shape.Most, (least, most) => (least + most) / 2).ToArray();
        var half = shape.Least.Zip(shape.Most, (least, most) => (most - least) / 2).ToArray();
        var radius = Radius(heldOut, shape, point =>
            shape.Factor.Kept.Max(k => Math.Abs(point[k] - middle[k]) / half[k])
        );
        double[] End(double sign) => [.. middle.Zip(half, (center, reach) => center + (sign * radius * reach))];
        if (!shape.HasCollinear)
            return UncertaintySet.Box(End(-1), End(1));

        // The middle of the range need not obey the equalities, so only its independent coordinates are used.
        return new BudgetBoxSet(new BudgetBox(shape, middle, half, double.PositiveInfinity, End(-1), End(1)));
    }

    /// <summary>
    /// Σ_k |ξ_k − μ_k| / scale_k ≤ Γ: (6b). Unlike <see cref="UncertaintySet.Budget"/>, one coordinate may spend all of
    /// Γ.
    /// </summary>
    public UncertaintySet Budget(
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> heldOut,
        BudgetScale scale = BudgetScale.StandardDeviation
    )
    {
        var (shape, units, budget) = FitBudget(training, heldOut, scale);
        double[] End(double sign) => [.. shape.Mean.Zip(units, (mean, unit) => mean + (sign * budget * unit))];
        return shape.HasCollinear
            ? new BudgetBoxSet(new BudgetBox(shape, shape.Mean, units, budget, End(-1), End(1)))
            : UncertaintySet.Budget(shape.Mean, [.. units.Select(unit => budget * unit)], 1);
    }

    /// <summary>
    /// The part of <see cref="Budget"/> within the training samples' range. The guarantee is the budget's alone.
    /// </summary>
    public UncertaintySet BudgetBox(
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> heldOut,
        BudgetScale scale = BudgetScale.StandardDeviation
    )
    {
        var (shape, units, budget) = FitBudget(training, heldOut, scale);
        return new BudgetBoxSet(new BudgetBox(shape, shape.Mean, units, budget, shape.Least, shape.Most));
    }

    /// <summary>(ξ − μ)ᵀ Σ⁻¹ (ξ − μ) ≤ Γ: (6c).</summary>
    public UncertaintySet Ellipsoid(IReadOnlyList<double[]> training, IReadOnlyList<double[]> heldOut)
    {
        var shape = Shape(training);
        double Distance(double[] point) => TensorPrimitives.Norm(shape.Factor.Whiten(point, shape.Mean));
        return new EllipsoidSet(shape.Mean, shape.Factor, Radius(heldOut, shape, Distance));
    }

    private static SampleShape Shape(IReadOnlyList<double[]> training) =>
        new(Guard.Vectors(training, nameof(training)));

    private static double Share(double value, string name) =>
        value is > 0 and < 1
            ? value
            : throw new ArgumentException(
                $"{name} is {Words.Figure(value)}, but must lie strictly between 0 and 1, such as 0.95."
            );

    private (SampleShape Shape, double[] Units, double Budget) FitBudget(
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> heldOut,
        BudgetScale scale
    )
    {
        if (!Enum.IsDefined(scale))
            throw new ArgumentException(
                $"The scale {scale} is not known. Use BudgetScale.StandardDeviation or BudgetScale.Variance.",
                nameof(scale)
            );
        var shape = Shape(training);
        double Unit(double spread) => scale == BudgetScale.Variance ? spread * spread : spread;
        double[] units = [.. shape.Factor.Spread.Select(Unit)];
        double Spent(double[] point) => shape.Factor.Kept.Sum(k => Math.Abs(point[k] - shape.Mean[k]) / units[k]);
        return (shape, units, Radius(heldOut, shape, Spent));
    }

    /// <summary>The ℓ-th smallest score. No radius reaches a sample that breaks the shape's equalities.</summary>
    private double Radius(IReadOnlyList<double[]> heldOut, SampleShape? shape, Func<double[], double> score)
    {
        var rank = Rank(Guard.NotNull(heldOut).Count);
        var points = Guard.Vectors(heldOut, nameof(heldOut));
        if (shape is not null)
            Guard.SameLength(points[0].Length, "A held-out sample", shape.Mean.Length, "a training sample");
        bool IsReachable(double[] point) => shape is null || shape.Factor.Whiten(point, shape.Mean) is not null;
        double[] scores = [.. points.Where(IsReachable).Select(score).Order()];
        return rank <= scores.Length
            ? scores[rank - 1]
            : throw new ArgumentException(
                $"{points.Length - scores.Length} of the {points.Length} held-out samples vary in a direction "
                    + "in which no training sample does, so no radius covers enough of them. "
                    + "Use more training samples."
            );
    }
}
