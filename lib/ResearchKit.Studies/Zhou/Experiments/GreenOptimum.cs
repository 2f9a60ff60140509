namespace ResearchKit.Studies.Zhou;

/// <summary>
/// The optimum of a variant of the base case, under its worst distribution: a column of Table 3 or a point of Figure
/// 11. The results are null if no plan is feasible.
/// </summary>
public sealed class GreenOptimum
{
    // Undoes the rounding of a percentage's way to a share and back.
    private const int TargetDigits = 10;

    internal GreenOptimum(GreenCase inputs, BaseResult result)
    {
        Clusters = inputs.Clusters;
        GreenTarget = Math.Round(100 * inputs.Manufacturer.GreenShare, TargetDigits);
        ServiceTarget = Math.Round(100 * inputs.Manufacturer.ServiceLevel, TargetDigits);
        (Outcome, Explanation) = (result.Outcome, result.Explanation);
    }

    /// <summary>The number of clusters.</summary>
    public int Clusters { get; }

    /// <summary>τ of (10), in percent.</summary>
    public double GreenTarget { get; }

    /// <summary>λ of (12), in percent.</summary>
    public double ServiceTarget { get; }

    /// <summary>The cost of both stages, in 10⁶.</summary>
    public double? Total => Outcome?.Total;

    /// <summary>The cost of the first stage, in 10⁶.</summary>
    public double? Strategic => Outcome?.Strategic;

    /// <summary>The green share of production.</summary>
    public double? GreenPercent => Outcome?.GreenPercent;

    /// <summary>The share of demand that is met.</summary>
    public double? ServicePercent => Outcome?.ServicePercent;

    /// <summary>Why no plan is feasible; null if one is.</summary>
    public string? Explanation { get; }

    internal GreenOutcome? Outcome { get; }
}
