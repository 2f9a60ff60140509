namespace ResearchKit;

/// <summary>
/// The slopes of a convex part of Q that depends on one coordinate of a box, all of which are found once.
/// </summary>
internal sealed class LinearPieces
{
    private readonly RecourseFunction part;
    private readonly BoxSet box;
    private readonly double[] slopes = [];

    public LinearPieces(RecourseFunction part, BoxSet box, int coordinate)
    {
        this.part = part;
        this.box = box;
        Coordinate = coordinate;
        var left = TangentAt(box.Least[coordinate]);
        var right = TangentAt(box.Most[coordinate]);

        // Otherwise an end is infeasible, and that end is the maximiser at every price.
        if (double.IsFinite(left.Value + right.Value))
            slopes = [left.Slope, .. SlopesBetween(left, right), right.Slope];
    }

    public int Coordinate { get; }

    /// <summary>Where the part less the price is greatest, with the part's value there.</summary>
    public (double At, double Value) Maximiser(MomentFunction price)
    {
        var k = Coordinate;
        var ofLines = slopes.Select(slope => box.CheapestAlong(price, k, -slope));
        var candidates = ofLines.Concat([box.Least[k], box.Most[k]]).Distinct();
        var best = candidates.Select(TangentAt).MaxBy(line => line.Value - price.Along(k, line.At));
        return (best.At, best.Value);
    }

    /// <summary>Where two tangents cross, the part is either on both, or on a line not yet known.</summary>
    private IEnumerable<double> SlopesBetween(Line left, Line right)
    {
        var gapAtLeft = right.Value - left.Value - (right.Slope * (right.At - left.At));
        var crossing = left.At + (gapAtLeft / (left.Slope - right.Slope));
        if (!(left.Slope < right.Slope && crossing > left.At && crossing < right.At))
            return [];

        var middle = TangentAt(crossing);
        var rise = middle.Value - left.Value - (left.Slope * (crossing - left.At));
        var standsOut = rise > Tolerances.SearchProgress * (Math.Abs(middle.Value) + Math.Abs(left.Value));
        var isNew = standsOut && middle.Slope > left.Slope && middle.Slope < right.Slope;
        return isNew ? [.. SlopesBetween(left, middle), middle.Slope, .. SlopesBetween(middle, right)] : [];
    }

    private Line TangentAt(double at)
    {
        var scenario = box.Least.ToArray();
        scenario[Coordinate] = at;
        var tangent = part.Tangent(scenario);
        return new Line(at, tangent.Value, double.IsFinite(tangent.Value) ? tangent.Gradient[Coordinate] : double.NaN);
    }

    private readonly record struct Line(double At, double Value, double Slope);
}
