namespace ResearchKit.Studies.LuZeng;

/// <summary>What the paper prints for one algorithm on one instance.</summary>
/// <param name="Algorithm">Such as <c>C&amp;CG-DRO</c>.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
/// <param name="Iterations">The main iterations.</param>
/// <param name="Seconds">The time with Gurobi on the paper's machine; +∞ if it stopped at 7,200 s.</param>
public sealed record PrintedResult(string Algorithm, double Lower, double Upper, int Iterations, double Seconds);
