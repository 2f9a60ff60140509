namespace ResearchKit;

/// <summary>lower ≤ ξ ≤ upper.</summary>
internal sealed class BoxSet(double[] lower, double[] upper) : UncertaintySet(lower, upper)
{
    internal override CorrelatedBudgetSet[] Factors =>
        field ??= [
            CorrelatedBudgetSet.Aligned(
                [.. Least.Zip(Most, (least, most) => (least + most) / 2)],
                [.. Least.Zip(Most, (least, most) => (most - least) / 2)],
                Dimension
            ),
        ];

    public static BoxSet Checked(IReadOnlyList<double> lower, IReadOnlyList<double> upper)
    {
        Guard.SameLength(Guard.NotNull(lower).Count, nameof(lower), Guard.NotNull(upper).Count, nameof(upper));
        for (var k = 0; k < lower.Count; k++)
        {
            if (double.IsInfinity(lower[k]) || double.IsInfinity(upper[k]))
                throw new ArgumentException(
                    $"The box is unbounded in coordinate {k}. Give finite bounds: a worst case needs a bounded set."
                );
            if (lower[k] > upper[k])
                throw new ArgumentException(
                    $"The box is empty: lower[{k}] = {Words.Figure(lower[k])} is above upper[{k}] = "
                        + $"{Words.Figure(upper[k])}. Check the order of the arguments."
                );
        }

        return new BoxSet(Guard.Vector(lower, nameof(lower)), Guard.Vector(upper, nameof(upper)));
    }

    public override string ToString() => $"box in {Words.Count(Dimension, "dimension")}";

    /// <summary>
    /// Between its kinks the price is concave, so each coordinate of a maximiser is at a bound or a kink. Lu and Zeng's
    /// Remark 5(ii) names the bounds only, which is not enough for an L1 distance.
    /// </summary>
    internal override VertexGrid? Grid(MomentFunction price)
    {
        var coordinates = Enumerable.Range(0, Dimension);
        if (!price.IsSeparable || coordinates.Any(k => Varies[k] && price.Curvature[k] > 0))
            return null;
        Level[] Levels(int k) => Array.ConvertAll(Breakpoints(price, k), value => new Level(value));
        return new VertexGrid([.. coordinates.Select(Levels)], Limits: []);
    }

    internal override double[] Cheapest(MomentFunction price, SolveContext context)
    {
        if (price.IsSeparable)
            return [.. Enumerable.Range(0, Dimension).Select(k => CheapestAlong(price, k))];
        if (price.Coupled is [{ Kind: MomentKind.Distance } distance] && !price.HasSeparableCurves)
            return CheapestWithDistance(price.Slope, distance.Center, distance.Weight);
        return base.Cheapest(price, context);
    }

    internal override UncertaintySet Narrowed(double[] lower, double[] upper) => new BoxSet(lower, upper);

    internal override UncertaintySet WithValuesIn(double[] units) =>
        new BoxSet(SetUnits.Divide(Least, units), SetUnits.Divide(Most, units));

    internal override int[] AddTo(MathProgram program) => AddBoundedColumns(program);

    private protected override bool ContainsWithinBounds(double[] point) => true;

    /// <summary>The ends of coordinate k and the price's kinks between them, in order.</summary>
    private double[] Breakpoints(MomentFunction price, int k)
    {
        if (!Varies[k])
            return [Least[k]];
        var inside = price.Kinks[k].Select(kink => kink.At).Where(at => at > Least[k] && at < Most[k]);
        return [Least[k], .. inside.Distinct().Order(), Most[k]];
    }

    /// <summary>The value of coordinate k with the least price, after an extra slope.</summary>
    internal double CheapestAlong(MomentFunction price, int k, double extraSlope = 0)
    {
        // Between two breakpoints a convex price is a parabola.
        double LowestBetween(double from, double to)
        {
            var middle = (from + to) / 2;
            var ofKinks = price.Kinks[k].Sum(kink => kink.Weight * Math.Sign(middle - kink.At));
            var slope = extraSlope + price.Slope[k] + ofKinks;
            return Math.Clamp(-slope / (2 * price.Curvature[k]), from, to);
        }

        var points = Breakpoints(price, k);
        var candidates = price.Curvature[k] > 0 ? points.Concat(points.Zip(points[1..], LowestBetween)) : points;
        return candidates.MinBy(value => price.Along(k, value) + (extraSlope * value));
    }

    /// <summary>
    /// The minimiser of slope·ξ + weight·‖ξ − center‖₂ is center − t·slope, clipped, with distance weight·t.
    /// </summary>
    private double[] CheapestWithDistance(double[] slope, double[] center, double weight)
    {
        double Coordinate(int k, double t) => Math.Clamp(center[k] - (t * slope[k]), Least[k], Most[k]);
        double Distance(double t)
        {
            var sum = 0.0;
            for (var k = 0; k < Dimension; k++)
                sum += (Coordinate(k, t) - center[k]) * (Coordinate(k, t) - center[k]);
            return Math.Sqrt(sum);
        }

        // Beyond `high` every coordinate is clipped, and distance/t only falls.
        const int MostBisections = 120;
        var low = 0.0;
        var high = slope.Select((rate, k) => rate == 0 ? 0 : (Most[k] - Least[k]) / Math.Abs(rate)).Max();
        for (var step = 0; step < MostBisections && high - low > Tolerances.DistanceBisection * high; step++)
        {
            var middle = (low + high) / 2;
            if (Distance(middle) > weight * middle)
                low = middle;
            else
                high = middle;
        }

        return [.. Enumerable.Range(0, Dimension).Select(k => Snap(Coordinate(k, low), k))];
    }
}
