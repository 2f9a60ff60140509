namespace ResearchKit.Studies.Zhou;

/// <summary>A type of production line. Investments are in 10⁶, and outputs in 10⁴ units a period.</summary>
/// <param name="ExpansionCost">I⁺ of (7).</param>
/// <param name="ReductionCost">I⁻; negative for a residual value.</param>
/// <param name="UpgradeCost">I^N+.</param>
/// <param name="ConventionalOutput">n^O of (9).</param>
/// <param name="GreenOutput">n^N.</param>
/// <param name="Capabilities">The products with b > 0 in (8).</param>
public sealed record LineType(
    double ExpansionCost,
    double ReductionCost,
    double UpgradeCost,
    double ConventionalOutput,
    double GreenOutput,
    IReadOnlyList<Capability> Capabilities
);
