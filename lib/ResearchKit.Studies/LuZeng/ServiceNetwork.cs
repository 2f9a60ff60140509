namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// Service costs by client and site, the capacities if any, and each client's sites from the nearest.
/// </summary>
internal sealed record ServiceNetwork(double[][] Costs, double[]? Capacities)
{
    public int[][] Preferences { get; } =
    [.. Costs.Select(row => Enumerable.Range(0, row.Length).OrderBy(j => row[j]).ToArray())];
}
