namespace ResearchKit.Studies.ZhaoYou;

/// <summary>One of the three designs of Figure 7, and how far its solve got.</summary>
public sealed class SolvedDesign
{
    internal SolvedDesign(string method, Plan plan, ChainOutcome outcome, double lowerBound, string? caveat) =>
        (Method, Plan, Outcome, LowerBound, Caveat) = (method, plan, outcome, lowerBound, caveat);

    /// <summary>Distributionally robust, Stochastic or Deterministic.</summary>
    public string Method { get; }

    /// <summary>The values of its model's first-stage variables.</summary>
    public Plan Plan { get; }

    /// <summary>The plants, costs and operations that its own model plans.</summary>
    public ChainOutcome Outcome { get; }

    /// <summary>A bound on that model's optimum: proved, or for the robust design with confidence 1 − β.</summary>
    public double LowerBound { get; }

    /// <summary>What keeps it from being optimal, such as "stopped with a gap of 2.6%"; null if nothing does.</summary>
    public string? Caveat { get; }

    /// <summary>The method with its caveat, for tables and legends.</summary>
    public string Label => Caveat is null ? Method : $"{Method}, {Caveat}";

    /// <summary>The run of Figure 2 behind the robust design; null for the others.</summary>
    public ChanceSolution? Procedure { get; internal init; }

    /// <summary>The label and the cost.</summary>
    public override string ToString() => $"{Label}: ${Words.Figure(Outcome.TotalCost)} million a year";

    internal static string Stopped(double gap) => $"stopped with {EarlyStop.Gap(gap)}";
}
