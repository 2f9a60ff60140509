namespace ResearchKit.Studies.Brenner;

/// <summary>
/// What one method did in one trial of section 4.2. Only AGRO has metrics, and the ledger keeps the times of
/// its first trial alone.
/// </summary>
internal sealed record PowerOutcome(
    PlanOutcome Plan,
    PowerIteration[] Trace,
    double[] WorstDay,
    GenerativeMetrics? Metrics,
    PowerTimes? Times
);
