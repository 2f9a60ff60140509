namespace ResearchKit.Tests.Differential;

/// <summary>A wild uncertain value. In tame units it adds Weight times itself to one of the twin's.</summary>
internal sealed record Coordinate(int TwinValue, double Weight = 1);
