namespace ResearchKit.Studies.Brenner;

/// <summary>
/// One iteration's plan: the recourse cost that the adversary found, and its 95% quantile on test days.
/// </summary>
internal sealed record PowerIteration(double WorstRecourse, double RecourseAtRisk);
