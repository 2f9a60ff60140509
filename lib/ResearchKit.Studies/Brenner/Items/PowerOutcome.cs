using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// What one method did in one trial of section 4.2. Only AGRO has metrics, and only a timed trial has times.
/// </summary>
internal sealed record PowerOutcome(
    PlanOutcome Plan,
    PowerIteration[] Trace,
    double[] WorstDay,
    GenerativeMetrics? Metrics,
    PowerTimes? Times
);
