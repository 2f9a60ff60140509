namespace ResearchKit.Studies.Zhou;

/// <summary>A factory and its region.</summary>
/// <param name="Lines">Its first lines, by type.</param>
/// <param name="SolarPower">E of (13), in kW.</param>
/// <param name="SolarCost">I^R of (7), in 10⁶.</param>
/// <param name="Demand">The region's nominal demand in 10⁴ units, by product and period.</param>
public sealed record Factory(
    IReadOnlyList<int> Lines,
    double SolarPower,
    double SolarCost,
    IReadOnlyList<double[]> Demand
);
