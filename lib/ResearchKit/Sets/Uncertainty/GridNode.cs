namespace ResearchKit;

/// <summary>A point of a grid: its parent with one coordinate moved, and the state of the budgets.</summary>
internal readonly record struct GridNode(int Parent, int Coordinate, int Level, int State);
