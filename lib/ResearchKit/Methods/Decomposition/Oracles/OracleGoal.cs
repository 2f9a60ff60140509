namespace ResearchKit;

/// <summary>What is asked of an oracle.</summary>
/// <param name="Tolerance">How far its value and its bound may end apart.</param>
/// <param name="NeedsProof">Whether the bound must be finite. Otherwise only cheap methods run.</param>
internal readonly record struct OracleGoal(Tolerance Tolerance, bool NeedsProof)
{
    /// <summary>A value above which the plan is refuted, so that a search may stop there.</summary>
    public double RefutesAbove { get; init; } = double.PositiveInfinity;
}
