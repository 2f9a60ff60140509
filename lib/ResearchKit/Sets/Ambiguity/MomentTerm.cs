namespace ResearchKit;

/// <summary>Weight times a convex function of ξ: of Form, or for a distance of Center.</summary>
internal sealed record MomentTerm(MomentKind Kind, double Weight, UncertainNumber Form, double[] Center)
{
    /// <summary>A term in ξ_k − origin.</summary>
    public static MomentTerm Along(MomentKind kind, double weight, int k, double origin) =>
        new(kind, weight, new UncertainNumber(0 - origin, [(k, 1)]), []);

    public double At(ReadOnlySpan<double> point)
    {
        var value = Form.At(point);
        var squares = 0.0;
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

    /// <summary>
    /// The term with the same value at ξ'_k = ξ_k / units[k]. A distance needs one unit u for all coordinates, and is
    /// then ‖ξ − Center‖ = u · ‖ξ' − Center / u‖.
    /// </summary>
    public MomentTerm WithValuesIn(double[] units) =>
        Kind == MomentKind.Distance
            ? this with
            {
                Weight = Weight * units[0],
                Center = SetUnits.Divide(Center, units),
            }
            : this with
            {
                Form = SetUnits.Restate(Form, units),
            };

    /// <summary>An upper bound on the function's size over a set, without the weight.</summary>
    public double Largest(UncertaintySet set)
    {
        if (Kind == MomentKind.Distance)
        {
            var furthest = Center.Select((middle, k) => Math.Max(middle - set.Least[k], set.Most[k] - middle));
            return Math.Sqrt(furthest.Sum(offset => Math.Pow(offset, 2)));
        }

        var (least, most) = Form.Range(set.Least, set.Most);
        return Math.Pow(Math.Max(-least, most), Kind == MomentKind.Square ? 2 : 1);
    }
}
