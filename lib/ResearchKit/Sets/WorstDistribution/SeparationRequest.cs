namespace ResearchKit;

/// <summary>One subproblem of separation.</summary>
/// <param name="Price">The price of a scenario.</param>
/// <param name="Best">The greatest Q − price among the known scenarios.</param>
/// <param name="Tolerance">By how much a bound may exceed the maximum.</param>
/// <param name="Starts">Known scenarios, at least one, from which a local search may begin.</param>
internal sealed record SeparationRequest(MomentFunction Price, double Best, double Tolerance, double[][] Starts)
{
    /// <summary>A bound on Q − price of at most this settles the request.</summary>
    public double Threshold => Best + Tolerance;
}
