namespace ResearchKit;

/// <summary>The bounds of one integer at one node.</summary>
internal readonly record struct IntegerRange(double Lower, double Upper)
{
    public bool IsEmpty => Lower > Upper;

    public bool IsFixed => Lower == Upper;

    /// <summary>Whether it is wider than a binary's.</summary>
    public bool IsGeneral => Upper - Lower > 1;

    /// <summary>The whole numbers between two bounds, either of which may have been rounded.</summary>
    public static IntegerRange Within(double lower, double upper) =>
        new(Math.Ceiling(lower - Tolerances.LpFeasibility), Math.Floor(upper + Tolerances.LpFeasibility));

    public bool Contains(double value) => Lower <= value && value <= Upper;
}
