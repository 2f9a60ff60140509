namespace ResearchKit.Studies.Zhou;

/// <summary>One point of Figure 11.</summary>
/// <param name="GreenTarget">τ of (10), in percent.</param>
/// <param name="ServiceTarget">λ of (12), in percent.</param>
/// <param name="Outcome">The optimal plan's results under its worst distribution; null if no plan is feasible.</param>
/// <param name="Explanation">Why none is.</param>
public sealed record TargetResult(double GreenTarget, double ServiceTarget, GreenOutcome? Outcome, string? Explanation);
