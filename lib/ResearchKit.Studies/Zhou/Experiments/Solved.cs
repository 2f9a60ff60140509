namespace ResearchKit.Studies.Zhou;

/// <summary>The stored result of one timed solve.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Lower">Its last lower bound.</param>
/// <param name="Upper">Its last upper bound.</param>
/// <param name="Seconds">The whole time.</param>
/// <param name="MasterSeconds">The master's.</param>
/// <param name="SubproblemSeconds">The subproblems', with the generator's.</param>
/// <param name="Iterations">The iterations.</param>
/// <param name="Scenarios">The scenarios in the last master: the paper's cutting sets.</param>
/// <param name="PeakMegabytes">The process's peak memory so far.</param>
/// <param name="Plan">The plan, if there is one.</param>
internal sealed record Solved(
    SolveStatus Status,
    double Lower,
    double Upper,
    double Seconds,
    double MasterSeconds,
    double SubproblemSeconds,
    int Iterations,
    int Scenarios,
    double PeakMegabytes,
    double[] Plan
)
{
    public static Solved Of(Solution solution) =>
        new(
            solution.Status,
            solution.LowerBound,
            solution.UpperBound,
            solution.Times.Total.TotalSeconds,
            solution.Times.Master.TotalSeconds,
            solution.Times.Subproblems.TotalSeconds,
            solution.Iterations.Count,
            solution.Iterations is [.., var last] ? last.ScenarioCount : 0,
            PeakMemory.Megabytes(),
            solution.HasPlan ? [.. solution.Plan.Values] : []
        );

    public bool IsClosed() => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    public double GapPercent() =>
        IsClosed() ? 0
        : double.IsFinite(Upper - Lower) ? 100 * (Upper - Lower) / Upper
        : 100;
}
