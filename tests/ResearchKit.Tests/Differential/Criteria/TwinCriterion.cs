namespace ResearchKit.Tests.Differential;

/// <summary>A criterion twice over: listed for the twin, and stated for the library in any units.</summary>
/// <param name="Classes">
/// Weighted classes, each a union of sets of distributions. Every listed point can occur.
/// </param>
/// <param name="State">The library's criterion; null for a chance constraint.</param>
internal sealed record TwinCriterion(
    (double Probability, Distributions[] Union)[] Classes,
    Func<WildValues, Criterion> State
)
{
    public Coordinate[] Coordinates { get; init; }

    /// <summary>The twin's uncertain values when every coordinate is zero.</summary>
    public double[] Origin { get; init; }

    /// <summary>Whether it is a worst case over boxes, or budget sets with whole budgets.</summary>
    public bool HasWholeBudgets { get; init; }

    public double[][] Samples { get; init; } = [];
    public int AllowedFailures { get; init; }

    /// <summary>Half a sample above the allowed failures, so that no rounding changes their number.</summary>
    public double Risk => (AllowedFailures + 0.5) / Samples.Length;
}
