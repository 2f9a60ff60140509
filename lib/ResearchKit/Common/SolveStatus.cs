namespace ResearchKit;

/// <summary>Why a solve ended. Whether it left a plan is told by <see cref="Solution.HasPlan"/>.</summary>
public enum SolveStatus
{
    /// <summary>The plan is proved optimal within the gap asked for.</summary>
    Optimal,

    /// <summary>
    /// The plan is optimal against a local search, which proves nothing about the true worst case. Only the master's
    /// bound is finite.
    /// </summary>
    Heuristic,

    /// <summary>No plan has a feasible recourse in every scenario that can occur.</summary>
    Infeasible,

    /// <summary>Feasible plans exist, and their objective has no limit.</summary>
    Unbounded,

    /// <summary>A limit on time or iterations stopped the solve. The bounds are valid.</summary>
    LimitReached,

    /// <summary>The cancellation token stopped the solve. The bounds are valid.</summary>
    Cancelled,

    /// <summary>Numerical trouble stopped the solve.</summary>
    Failed,
}
