using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>AGRO with one bottleneck dimension in one trial.</summary>
/// <param name="LatentDimension">L.</param>
/// <param name="Plan">Its plan.</param>
/// <param name="Metrics">1,000 samples of its VAE against the test samples.</param>
public sealed record AgroOutcome(int LatentDimension, PlanOutcome Plan, GenerativeMetrics Metrics);
