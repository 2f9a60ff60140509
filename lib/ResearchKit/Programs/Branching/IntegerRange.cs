namespace ResearchKit;

/// <summary>The bounds of one integer at one node.</summary>
internal readonly record struct IntegerRange(double Lower, double Upper)
{
    public bool IsEmpty => Lower > Upper;

    /// <summary>Whether it is wider than a binary's.</summary>
    public bool IsGeneral => Upper - Lower > 1;

    public bool Contains(double value) => Lower <= value && value <= Upper;
}
