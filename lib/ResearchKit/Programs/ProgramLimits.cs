namespace ResearchKit;

/// <summary>When one solver call may stop.</summary>
internal readonly record struct ProgramLimits(Deadline Deadline, double RelativeGap = 0, double AbsoluteGap = 1e-9)
{
    /// <summary>
    /// How far a mixed-integer solution may be from integral and feasible; null for the solver's own.
    /// </summary>
    public double? FeasibilityTolerance { get; init; }

    /// <summary>
    /// Whether to leave out the solver's sub-MIP heuristics, restarts and strong branching, which cost most of a solve
    /// that needs few nodes.
    /// </summary>
    public bool ExpectsFewNodes { get; init; }

    /// <summary>Whether only an LP's costs have changed, which suits the primal simplex method.</summary>
    public bool KeepsFeasibility { get; init; }

    /// <summary>
    /// Called on the solving thread while a tree is searched, with its proved lower bound and its best solution's
    /// objective; −∞ and +∞ until there are any.
    /// </summary>
    public Action<double, double>? OnBounds { get; init; }
}
