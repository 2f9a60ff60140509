namespace ResearchKit;

/// <summary>An integer with its value in an LP solution.</summary>
/// <param name="Integer">Its position in <see cref="Relaxation.Columns"/>.</param>
/// <param name="Value">Its value.</param>
internal readonly record struct Fraction(int Integer, double Value)
{
    /// <summary>The distance to the nearest whole number.</summary>
    public double Distance => Math.Abs(Value - Math.Round(Value));

    public Rounding Down => new(Integer, Value, IsUp: false);

    public Rounding Up => new(Integer, Value, IsUp: true);
}
