namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// A design with the operations that its own model plans, and a proved or confident lower bound on that model's
/// optimum.
/// </summary>
internal sealed record ChainDesign(string Method, ChainOutcome Planned, double LowerBound);
