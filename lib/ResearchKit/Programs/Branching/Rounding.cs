namespace ResearchKit;

/// <summary>One of the two branches on a <see cref="Fraction"/>.</summary>
internal readonly record struct Rounding(int Integer, double Value, bool IsUp)
{
    /// <summary>The integer's new bound.</summary>
    public double Target => IsUp ? Math.Ceiling(Value) : Math.Floor(Value);

    /// <summary>How far the integer must move.</summary>
    public double Distance => Math.Abs(Target - Value);

    public Rounding Opposite => this with { IsUp = !IsUp };
}
