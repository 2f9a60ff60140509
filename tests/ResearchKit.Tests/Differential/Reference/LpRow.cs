namespace ResearchKit.Tests.Differential;

/// <summary>Σ terms + Constant ≥ 0, or = 0.</summary>
internal sealed record LpRow(Dictionary<int, double> Terms, double Constant, bool IsEquality = false)
{
    public double ValueAt(double[] point) => Constant + Terms.Sum(term => term.Value * point[term.Key]);

    public double ViolationAt(double[] point) => IsEquality ? Math.Abs(ValueAt(point)) : Math.Max(0, -ValueAt(point));

    /// <summary>The magnitude to which rounding errors in the row are proportional.</summary>
    public double SizeAt(double[] point) =>
        Math.Abs(Constant) + Terms.Sum(term => Math.Abs(term.Value) * (1 + Math.Abs(point[term.Key])));
}
