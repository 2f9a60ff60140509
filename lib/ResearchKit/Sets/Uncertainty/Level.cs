namespace ResearchKit;

/// <summary>A value that a coordinate may take, and the budget (or −1 for none) of which it uses one unit.</summary>
internal readonly record struct Level(double Value, int Budget = -1);
