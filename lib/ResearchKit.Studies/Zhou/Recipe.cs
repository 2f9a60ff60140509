namespace ResearchKit.Studies.Zhou;

/// <summary>What one kind of line needs to make one unit of a product.</summary>
/// <param name="Utilisation">a of (9): the share of a unit of output that it takes.</param>
/// <param name="Cost">c of (14).</param>
public sealed record Recipe(double Utilisation, double Cost);
