namespace ResearchKit;

/// <summary>
/// An optimum of the <see cref="DistributionLp"/>, with the duals α of the groups and β of the conditions.
/// </summary>
internal sealed record DistributionLpSolution(
    double Value,
    double[] Probabilities,
    double[] Selection,
    double[] GroupPrices,
    double[] Multipliers
);
