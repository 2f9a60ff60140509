namespace ResearchKit;

/// <summary>
/// Prices over a box, at any separable price, when Q is a sum of parts that each depend on one coordinate. Such a part
/// is the maximum of a few lines, all of which are found once, and a line minus the price has a closed-form maximum.
/// </summary>
internal sealed class LinePricing
{
    private readonly BoxSet box;
    private readonly (RecourseFunction Function, int Coordinate, List<double> Slopes)[] parts;

    private LinePricing(RecourseFunction function, BoxSet box)
    {
        this.box = box;
        parts =
        [
            .. function.Recourse.Parts.Select(part =>
                (part.Recourse.At(function.Plan), part.Coordinates[0], new List<double>())
            ),
        ];
        foreach (var (part, k, slopes) in parts)
        {
            var (left, right) = (LineAt(part, k, box.Least[k]), LineAt(part, k, box.Most[k]));
            if (double.IsFinite(left.Value + right.Value))
                slopes.AddRange([left.Slope, .. Between(part, k, left, right), right.Slope]);
        }
    }

    /// <summary>Null unless every part has one coordinate.</summary>
    public static LinePricing? For(RecourseFunction function, BoxSet box) =>
        function.Recourse.Parts.All(part => part.Coordinates.Length == 1) ? new LinePricing(function, box) : null;

    public Separated Price(MomentFunction price)
    {
        var (point, total) = (box.Least.ToArray(), 0.0);
        foreach (var (part, k, slopes) in parts)
        {
            // Without slopes an end is infeasible, and that end is the answer.
            var best = slopes
                .Select(slope => box.CheapestAlong(price, k, -slope))
                .Concat([box.Least[k], box.Most[k]])
                .Distinct()
                .Select(at => LineAt(part, k, at))
                .MaxBy(line => line.Value - price.Along(k, line.At));
            (point[k], total) = (best.At, total + best.Value);
        }

        return Separated.Exactly(point, total, price);
    }

    /// <summary>Where two tangents cross, Q is either on both, or on a line not yet known.</summary>
    private IEnumerable<double> Between(RecourseFunction part, int k, Line left, Line right)
    {
        var crossing =
            left.At + ((right.Value - left.Value - (right.Slope * (right.At - left.At))) / (left.Slope - right.Slope));
        if (!(left.Slope < right.Slope && crossing > left.At && crossing < right.At))
            return [];
        var middle = LineAt(part, k, crossing);
        var isNew =
            middle.Slope > left.Slope
            && middle.Slope < right.Slope
            && middle.Value - left.Value - (left.Slope * (crossing - left.At))
                > 1e-12 * (Math.Abs(middle.Value) + Math.Abs(left.Value));
        return isNew ? [.. Between(part, k, left, middle), middle.Slope, .. Between(part, k, middle, right)] : [];
    }

    private Line LineAt(RecourseFunction part, int k, double at)
    {
        var tangent = part.Tangent([.. box.Least[..k], at, .. box.Least[(k + 1)..]]);
        return new Line(at, tangent.Value, double.IsFinite(tangent.Value) ? tangent.Gradient[k] : double.NaN);
    }

    private readonly record struct Line(double At, double Value, double Slope);
}
