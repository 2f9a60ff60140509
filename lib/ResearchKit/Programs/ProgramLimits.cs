namespace ResearchKit;

/// <summary>When one solver call may stop.</summary>
internal readonly record struct ProgramLimits(
    Deadline Deadline,
    double RelativeGap = 0,
    double AbsoluteGap = Tolerances.ProgramAbsoluteGap
)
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

    /// <summary>
    /// The nodes after which HiGHS or SCIP ends a search as <see cref="SolveStatus.LimitReached"/>. Unlike a time limit
    /// it gives the same result on every run.
    /// </summary>
    public long? NodeLimit { get; init; }

    /// <summary>Whether only an LP's costs have changed, which suits the primal simplex method.</summary>
    public bool KeepsFeasibility { get; init; }

    /// <summary>
    /// Called, perhaps on another thread, while a tree is searched, with its proved lower bound and its best solution's
    /// objective; −∞ and +∞ until there are any. Both include the offset. It may be called at every node, so it should
    /// be quick. What it throws ends the solve, and reaches the caller.
    /// </summary>
    public Action<double, double>? OnBounds { get; init; }

    /// <summary>The distance between bounds that may remain at an objective value.</summary>
    public double GapAt(double objective) => Math.Max(AbsoluteGap, RelativeGap * Math.Abs(objective));

    /// <summary>These limits, with reports to <see cref="OnBounds"/> that are no worse than what is known.</summary>
    public ProgramLimits Knowing(double knownBound, double knownObjective) =>
        OnBounds is { } report ? this with { OnBounds = Tightened(report, knownBound, knownObjective) } : this;

    private static Action<double, double> Tightened(
        Action<double, double> report,
        double knownBound,
        double knownObjective
    ) =>
        (bound, objective) =>
        {
            var upper = Math.Min(objective, knownObjective);
            var lower = Math.Max(bound, knownBound);
            report(Math.Min(lower, upper), upper);
        };
}
