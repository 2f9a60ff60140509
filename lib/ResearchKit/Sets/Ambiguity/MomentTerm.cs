namespace ResearchKit;

/// <summary>Weight times a convex function of ξ: of Form, or for a distance of Center.</summary>
internal sealed record MomentTerm(MomentKind Kind, double Weight, UncertainNumber Form, double[] Center)
{
    public double At(ReadOnlySpan<double> point)
    {
        var (value, squares) = (Form.At(point), 0.0);
        for (var k = 0; k < Center.Length; k++)
            squares += (point[k] - Center[k]) * (point[k] - Center[k]);
        return Weight
            * Kind switch
            {
                MomentKind.Linear => value,
                MomentKind.Absolute => Math.Abs(value),
                MomentKind.Square => value * value,
                _ => Math.Sqrt(squares),
            };
    }

    /// <summary>An upper bound on the function's size over a set, without the weight.</summary>
    public double Largest(UncertaintySet set)
    {
        if (Kind == MomentKind.Distance)
            return Math.Sqrt(
                Center.Select((middle, k) => Math.Pow(Math.Max(middle - set.Least[k], set.Most[k] - middle), 2)).Sum()
            );
        var (least, most) = Form.Range(set.Least, set.Most);
        return Math.Pow(Math.Max(-least, most), Kind == MomentKind.Square ? 2 : 1);
    }
}
