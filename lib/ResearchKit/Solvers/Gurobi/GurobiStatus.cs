namespace ResearchKit;

/// <summary>The values of the attribute Status. The last two are new in version 13.</summary>
internal enum GurobiStatus
{
    Loaded = 1,
    Optimal = 2,
    Infeasible = 3,
    InfeasibleOrUnbounded = 4,
    Unbounded = 5,
    Cutoff = 6,
    IterationLimit = 7,
    NodeLimit = 8,
    TimeLimit = 9,
    SolutionLimit = 10,
    Interrupted = 11,
    Numeric = 12,
    Suboptimal = 13,
    InProgress = 14,
    ObjectiveLimit = 15,
    WorkLimit = 16,
    MemoryLimit = 17,
    LocallyOptimal = 18,
    LocallyInfeasible = 19,
}
