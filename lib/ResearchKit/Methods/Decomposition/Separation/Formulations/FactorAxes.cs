namespace ResearchKit;

/// <summary>A product of correlated budget sets, with each axis placed in the whole scenario.</summary>
internal sealed class FactorAxes(CorrelatedBudgetSet[] factors)
{
    public CorrelatedBudgetSet[] Factors => factors;

    public double[] Center { get; } = [.. factors.SelectMany(factor => factor.Center)];

    /// <summary>The nonzero steps of every axis of every factor, in order.</summary>
    public (int Coordinate, double Step)[][] Steps { get; } =
    [
        .. factors.SelectMany(
            (factor, f) =>
                factor.Axes.Select(axis =>
                    axis.Index()
                        .Where(at => at.Item != 0)
                        .Select(at => (at.Index + factors[..f].Sum(before => before.Dimension), at.Item))
                        .ToArray()
                )
        ),
    ];

    /// <summary>The positions of one factor's axes among all.</summary>
    public Range Of(int factor) =>
        factors[..factor].Sum(each => each.Axes.Length)..factors[..(factor + 1)].Sum(each => each.Axes.Length);
}
