using System.Diagnostics;

namespace ResearchKit.Studies.NingYou;

/// <summary>The stored result of one solve.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Objective">The best plan's objective; NaN without a plan.</param>
/// <param name="Lower">The lower bound after each iteration.</param>
/// <param name="Upper">The upper bound after each iteration.</param>
/// <param name="Seconds">The time to learn the sets and to solve.</param>
/// <param name="PeakMegabytes">The process's peak memory so far, which bounds this trial's.</param>
/// <param name="Values">The plan.</param>
/// <param name="Probabilities">Those of the worst case; empty for the stochastic program.</param>
/// <param name="Scenarios">Its scenarios.</param>
internal sealed record Planned(
    SolveStatus Status,
    double Objective,
    double[] Lower,
    double[] Upper,
    double Seconds,
    double PeakMegabytes,
    double[] Values,
    double[] Probabilities,
    double[][] Scenarios
)
{
    public bool IsClosed() => Status == SolveStatus.Optimal;

    public Plan PlanOf(Example example) => example.Model.CreatePlan(Values);

    /// <summary>Whether this optimum is proved to be above the other; null if the bounds overlap.</summary>
    public bool? IsAbove(Planned other) =>
        Lower[^1] > other.Upper[^1] ? true
        : Upper[^1] < other.Lower[^1] ? false
        : null;
}
