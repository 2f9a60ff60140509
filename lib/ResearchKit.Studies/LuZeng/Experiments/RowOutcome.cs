namespace ResearchKit.Studies.LuZeng;

/// <summary>The stored result of one algorithm on one row.</summary>
/// <param name="Status">How the solve ended.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
/// <param name="Iterations">The main iterations.</param>
/// <param name="Scenarios">The scenarios in the last master.</param>
/// <param name="Seconds">The time to build the model and its set, and to solve.</param>
/// <param name="PeakMegabytes">The process's peak memory so far, which bounds this trial's.</param>
/// <param name="InfeasibleDesigns">The iterations whose design proved infeasible.</param>
/// <param name="WorstCaseSize">The scenarios of the final worst-case distribution.</param>
/// <param name="Design">The open sites, counted from 1.</param>
/// <param name="Trace">The bounds whenever they changed.</param>
internal sealed record RowOutcome(
    SolveStatus Status,
    double Lower,
    double Upper,
    int Iterations,
    int Scenarios,
    double Seconds,
    double PeakMegabytes,
    int InfeasibleDesigns,
    int WorstCaseSize,
    int[] Design,
    BoundsAt[] Trace
)
{
    public bool IsClosed() => Status == SolveStatus.Optimal;

    public bool IsStopped() => Status is SolveStatus.LimitReached or SolveStatus.Cancelled;

    /// <summary>
    /// The gap as the paper measures it: no cost is negative, so a lower bound counts as at least zero.
    /// </summary>
    public double GapPercent() =>
        double.IsFinite(Upper) ? 100 * (Upper - Math.Max(Lower, 0)) / Upper : double.PositiveInfinity;

    /// <summary>Without the iteration that a limit cut short.</summary>
    public int FinishedIterations() => IsClosed() ? Iterations : Iterations - 1;

    public double SecondsToClose() => IsClosed() ? Seconds : double.PositiveInfinity;
}
