namespace ResearchKit.Studies.Brenner;

/// <summary>A solve's time, and its gap at the end.</summary>
internal sealed record TimedSolve(double Seconds, SolveStatus Status, double Gap);
