using System.Diagnostics;

namespace ResearchKit;

/// <summary>One round of column generation: Lu and Zeng's Proposition 7 for a plan's whole objective.</summary>
/// <param name="LowerBound">A lower bound on the plan's objective.</param>
/// <param name="UpperBound">An upper bound on it.</param>
/// <param name="ScenarioCount">The scenarios in the pricing master.</param>
/// <param name="WorstCase">The worst distribution on those scenarios.</param>
public sealed record AssessmentRound(
    double LowerBound,
    double UpperBound,
    int ScenarioCount,
    IReadOnlyList<WeightedScenario> WorstCase
);
