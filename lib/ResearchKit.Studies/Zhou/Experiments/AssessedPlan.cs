namespace ResearchKit.Studies.Zhou;

/// <summary>One instance's plan under one distribution: what a column of Table 5 averages.</summary>
/// <param name="Instance">The test instance, from 1.</param>
/// <param name="Plan">What the plan was made for: "DRO", "SP uniform" or "SP Gaussian".</param>
/// <param name="Distribution">What it meets: "worst", "uniform" or "Gaussian".</param>
/// <param name="Cost">Its expected cost in 10⁶; +∞ if a scenario has no recourse, or if there is no such plan.</param>
/// <param name="GreenPercent">Its green share of production.</param>
public sealed record AssessedPlan(int Instance, string Plan, string Distribution, double Cost, double GreenPercent);
