namespace ResearchKit.Studies.Zhou;

/// <summary>One column of Table 3.</summary>
/// <param name="Clusters">The number of clusters.</param>
/// <param name="Outcome">The optimal plan's results under its worst distribution; null if no plan is feasible.</param>
/// <param name="Explanation">Why none is.</param>
public sealed record ClusterCountResult(int Clusters, GreenOutcome? Outcome, string? Explanation);
