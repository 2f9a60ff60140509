namespace ResearchKit;

/// <summary>One pricing subproblem.</summary>
/// <param name="Price">The price of a scenario.</param>
/// <param name="Best">The greatest Q − price among the known scenarios.</param>
/// <param name="Tolerance">By how much a bound may exceed the maximum.</param>
/// <param name="Starts">Known scenarios, at least one, from which a local search may begin.</param>
internal sealed record SeparationRequest(MomentFunction Price, double Best, double Tolerance, double[][] Starts);
