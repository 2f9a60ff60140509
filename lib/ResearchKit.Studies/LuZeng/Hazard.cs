namespace ResearchKit.Studies.LuZeng;

/// <summary>What is uncertain in a facility location problem.</summary>
public enum Hazard
{
    /// <summary>
    /// Each site's demand, within half and one and a half times its nominal value: FL-DRO(d) of (38).
    /// </summary>
    Demand,

    /// <summary>Which facilities fail: FL-DRO(u) of (41).</summary>
    Disruption,
}
