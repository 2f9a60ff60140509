namespace ResearchKit;

/// <summary>A product of correlated budget sets, with each axis placed in the whole scenario.</summary>
internal sealed class FactorAxes
{
    private readonly Range[] positions;

    public FactorAxes(CorrelatedBudgetSet[] factors)
    {
        Factors = factors;
        Center = [.. factors.SelectMany(factor => factor.Center)];
        positions = new Range[factors.Length];
        var steps = new List<(int Coordinate, double Step)[]>();
        var firstCoordinate = 0;
        foreach (var (f, factor) in factors.Index())
        {
            positions[f] = steps.Count..(steps.Count + factor.Axes.Count);
            foreach (var axis in factor.Axes.Columns)
                steps.Add(Array.ConvertAll(axis, entry => (firstCoordinate + entry.Coordinate, entry.Step)));
            firstCoordinate += factor.Dimension;
        }

        Steps = [.. steps];
    }

    public CorrelatedBudgetSet[] Factors { get; }

    public double[] Center { get; }

    /// <summary>The nonzero steps of every axis of every factor, in order.</summary>
    public (int Coordinate, double Step)[][] Steps { get; }

    /// <summary>The positions of one factor's axes among all.</summary>
    public Range Of(int factor) => positions[factor];
}
