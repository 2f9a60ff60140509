namespace ResearchKit.Studies.LuZeng;

/// <summary>The stored result of one oracle on one instance.</summary>
internal sealed record OracleOutcome(bool IsClosed, double Lower, double Upper, double Seconds)
{
    /// <summary>The gap as Table 1 measures it, against the lower bound.</summary>
    public double GapPercent() => Upper <= Lower ? 0 : 100 * (Upper - Lower) / Math.Max(Lower, 0);
}
