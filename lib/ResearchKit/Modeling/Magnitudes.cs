namespace ResearchKit;

/// <summary>The range of the sizes of some numbers, zeros left out.</summary>
internal readonly record struct Magnitudes(double Least, double Most)
{
    public static Magnitudes None { get; } = new(double.PositiveInfinity, 0);

    public bool IsEmpty => Most == 0;

    /// <summary>
    /// The power of two nearest their geometric middle, by which a division is exact; 1 if there are none.
    /// </summary>
    public double Middle
    {
        get
        {
            if (IsEmpty)
                return 1;
            var least = Math.Max(Least, Tolerances.CoefficientDust * Most);
            return Math.ScaleB(1, (int)Math.Round(Math.Log2(Most * least) / 2));
        }
    }

    public Magnitudes With(double value)
    {
        var size = Math.Abs(value);
        return size == 0 || double.IsInfinity(size) ? this : new(Math.Min(Least, size), Math.Max(Most, size));
    }

    public Magnitudes With(IEnumerable<double> values) => values.Aggregate(this, (sizes, value) => sizes.With(value));

    public Magnitudes WithSlopes(UncertainNumber number)
    {
        var sizes = this;
        foreach (var (_, slope) in number.Slopes)
            sizes = sizes.With(slope);
        return sizes;
    }

    public Magnitudes With(Entry[] entries)
    {
        var sizes = this;
        foreach (var (_, value) in entries)
            sizes = sizes.With(value.Constant).WithSlopes(value);
        return sizes;
    }

    public override string ToString() => IsEmpty ? "none" : $"{Words.Figure(Least)} to {Words.Figure(Most)}";
}
