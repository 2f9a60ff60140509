namespace ResearchKit;

/// <summary>
/// One sample average problem of the procedure, and the validation of its plan: lines 7 to 12 of Figure 2.
/// </summary>
/// <param name="Number">Its place in the run, from 0.</param>
/// <param name="IsCandidate">Whether it served only to find a plan, and not for the order statistic.</param>
/// <param name="Status">How the MILP ended.</param>
/// <param name="Objective">Its plan's objective; NaN without a plan.</param>
/// <param name="Bound">The MILP's proved bound, which is what the order statistic ranks.</param>
/// <param name="Risks">q̂ of (26) for each chance constraint; empty without a plan.</param>
/// <param name="RiskBounds">The upper confidence limits U of those risks.</param>
/// <param name="ValidatedValues">The plan's values if every U is at most α′; otherwise null.</param>
/// <param name="Elapsed">The time to draw, solve and validate.</param>
public sealed record Replication(
    int Number,
    bool IsCandidate,
    SolveStatus Status,
    double Objective,
    double Bound,
    IReadOnlyList<double> Risks,
    IReadOnlyList<double> RiskBounds,
    IReadOnlyList<double>? ValidatedValues,
    TimeSpan Elapsed
)
{
    /// <summary>Whether its plan passed validation.</summary>
    public bool IsValidated => ValidatedValues is not null;
}
