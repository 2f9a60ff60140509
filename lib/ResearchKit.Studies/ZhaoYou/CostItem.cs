namespace ResearchKit.Studies.ZhaoYou;

/// <summary>One term of the objective (55).</summary>
/// <param name="Name">What is paid for.</param>
/// <param name="Cost">Million dollars a year.</param>
public sealed record CostItem(string Name, double Cost);
