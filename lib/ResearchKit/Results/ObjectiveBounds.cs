namespace ResearchKit;

/// <summary>Bounds on an objective, in the user's units and sense.</summary>
internal readonly record struct ObjectiveBounds(double Lower, double Upper, double Gap)
{
    /// <summary>From the bounds of a minimisation, whose upper one belongs to a plan.</summary>
    /// <param name="unit">
    /// The user's objective for each unit of the minimisation's; negative for a maximisation.
    /// </param>
    /// <param name="lower">The minimisation's lower bound.</param>
    /// <param name="upper">Its upper bound.</param>
    public static ObjectiveBounds Of(double unit, double lower, double upper)
    {
        var gap = GapBetween(lower, upper);
        return unit > 0 ? new(unit * lower, unit * upper, gap) : new((unit * upper) + 0.0, (unit * lower) + 0.0, gap);
    }

    public override string ToString() => $"[{Words.Figure(Lower)}, {Words.Figure(Upper)}]";

    private static double GapBetween(double lower, double upper)
    {
        if (!double.IsFinite(upper - lower))
            return double.PositiveInfinity;
        return upper == lower ? 0 : (upper - lower) / Math.Abs(upper);
    }
}
