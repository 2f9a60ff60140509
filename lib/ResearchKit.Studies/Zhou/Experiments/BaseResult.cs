namespace ResearchKit.Studies.Zhou;

/// <summary>The stored optimum of a variant of the base case.</summary>
/// <param name="Outcome">Its results under the worst distribution; null if no plan is feasible.</param>
/// <param name="Plan">The plan.</param>
/// <param name="Explanation">Why there is none.</param>
internal sealed record BaseResult(GreenOutcome? Outcome, double[] Plan, string? Explanation);
