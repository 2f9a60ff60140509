namespace ResearchKit;

/// <summary>Something that a solve did, and why.</summary>
internal sealed record Note(StrategyRole Role, string Name, string Reason);
