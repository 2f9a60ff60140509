namespace ResearchKit;

/// <summary>Good scenarios with their Q, and a proved bound on Q − price that is +∞ if there is none.</summary>
internal sealed record Separated(IReadOnlyList<(double[] Point, double Value)> Points, double Bound)
{
    public static Separated Nothing { get; } = new([], double.PositiveInfinity);

    public static Separated Exactly(double[] point, double value, MomentFunction price) =>
        new([(point, value)], value - price.At(point));
}
