namespace ResearchKit;

/// <summary>
/// Solves Lu and Zeng's pricing subproblem (11), max over the support of Q(ξ) − price(ξ), for each group.
/// </summary>
internal interface IPricer
{
    double[] Values(IReadOnlyList<double[]> scenarios);

    /// <summary>
    /// Without <paramref name="prove"/> only cheap methods run. With it, each answer either holds a point that beats
    /// its request's <see cref="PricingRequest.Best"/>, or has a finite bound.
    /// </summary>
    Priced[] Price(PricingRequest[] requests, bool prove);
}

/// <summary>One pricing subproblem.</summary>
/// <param name="Price">The price of a scenario.</param>
/// <param name="Best">The greatest Q − price among the known scenarios.</param>
/// <param name="Tolerance">By how much a bound may exceed the maximum.</param>
/// <param name="Starts">Known scenarios, at least one, from which a local search may begin.</param>
internal sealed record PricingRequest(MomentFunction Price, double Best, double Tolerance, double[][] Starts);

/// <summary>Good scenarios with their Q, and a proved bound on Q − price that is +∞ if there is none.</summary>
internal sealed record Priced(IReadOnlyList<(double[] Point, double Value)> Points, double Bound)
{
    public static Priced Nothing { get; } = new([], double.PositiveInfinity);

    public static Priced Exactly(double[] point, double value, MomentFunction price) =>
        new([(point, value)], value - price.At(point));
}
