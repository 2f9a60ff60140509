namespace ResearchKit;

/// <summary>How a solve ended, as the user is told after the audit.</summary>
internal sealed record Conclusion(SolveStatus Status, string Message, Conflict? Conflict = null)
{
    /// <summary>Whether the audit found the run's plan or bounds untrustworthy, so that neither is reported.</summary>
    public bool WithdrawsClaims { get; init; }

    /// <inheritdoc cref="SolverException.IsFinal"/>
    public bool IsFinal { get; init; }

    /// <summary>Whether it is a failure that rounding may have caused.</summary>
    public bool IsNumerical => Status == SolveStatus.Failed && !IsFinal;

    /// <summary>Whether it says what the problem's answer is.</summary>
    public bool IsCertificate => Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;
}
