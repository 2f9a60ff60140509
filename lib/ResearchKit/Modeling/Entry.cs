namespace ResearchKit;

/// <summary>The coefficient of one variable in one row.</summary>
internal readonly record struct Entry(int Column, UncertainNumber Value);
