namespace ResearchKit.Studies.LuZeng;

/// <summary>The bounds after one iteration.</summary>
internal sealed record BoundsAt(int Iteration, double Seconds, double Lower, double Upper);
