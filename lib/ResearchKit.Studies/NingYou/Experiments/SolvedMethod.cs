namespace ResearchKit.Studies.NingYou;

/// <summary>One method's solve in an experiment.</summary>
public sealed class SolvedMethod
{
    internal SolvedMethod(string method, Solution solution) => (Method, Solution) = (method, solution);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The status, bounds and iterations.</summary>
    public Solution Solution { get; }

    /// <summary>The best plan.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public Plan Plan =>
        Solution.HasPlan ? Solution.Plan : throw new InvalidOperationException($"{Caption}. {Solution.Message}");

    /// <summary>The name for a table or a chart. Unless the solve closed its gap, this says how it ended.</summary>
    public string Caption => Ending is null ? Method : $"{Method}, {Ending}";

    /// <summary>How a solve ended that did not close its gap; null if it did.</summary>
    private string? Ending =>
        Solution switch
        {
            { Status: SolveStatus.Optimal } => null,
            { Status: SolveStatus.Infeasible } => "infeasible",
            { Status: SolveStatus.Unbounded } => "unbounded",
            { Status: SolveStatus.Failed } => "failed",
            { HasPlan: false } => "stopped without a plan",
            _ => $"stopped with {EarlyStop.Gap(Solution.Gap)}",
        };

    /// <summary>The method and its outcome.</summary>
    public override string ToString() => $"{Method}: {Solution}";
}
