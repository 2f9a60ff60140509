namespace ResearchKit.Studies.LuZeng;

/// <summary>The instances behind Table 1. The defaults are the paper's, where it gives them.</summary>
public sealed record OracleSettings : FacilitySettings
{
    /// <summary>Whether the large instances, with 8 sites and 10 samples, follow the small ones with 5 and 5.</summary>
    public bool IncludesLarge { get; init; } = true;

    /// <summary>The supports: continuous for demand, discrete for disruptions.</summary>
    internal IReadOnlyList<Hazard> Hazards { get; init; } = [Hazard.Demand, Hazard.Disruption];

    /// <summary>The r of the moment sets, which the paper does not give. The default is 0.65.</summary>
    public double R
    {
        get;
        init => field = Guard.NonNegative(value, nameof(R));
    } = 0.65;

    /// <summary>r_d, the radius under uncertain demand.</summary>
    public double DemandRadius
    {
        get;
        init => field = Guard.NonNegative(value, nameof(DemandRadius));
    } = 2;

    /// <summary>r_u, the radius under failures.</summary>
    public double FailureRadius
    {
        get;
        init => field = Guard.NonNegative(value, nameof(FailureRadius));
    } = 0.5;

    /// <summary>Other seconds for Oracle-1, which is often stopped, or null for the common limit.</summary>
    public double? OracleOneTimeLimit
    {
        get;
        init => field = value is { } limit ? SettingChecks.Seconds(limit, nameof(OracleOneTimeLimit)) : null;
    }

    internal double LimitOf(string oracle) => oracle == "Oracle-1" ? OracleOneTimeLimit ?? TimeLimit : TimeLimit;
}
