namespace ResearchKit;

/// <summary>A master that the planner has chosen.</summary>
/// <param name="TryBuild">Builds it; null if its first program shows that it cannot work.</param>
/// <param name="IsWholeProblem">Whether it holds every scenario from the start.</param>
/// <param name="IterationsBeforeProof">So many iterations pass before a plan is proved merely to halve the gap.</param>
internal sealed record MasterPlan(
    Func<ClassRecourse[], SolveContext, IMaster?> TryBuild,
    bool IsWholeProblem = false,
    int IterationsBeforeProof = 2
)
{
    /// <summary>The method that it amounts to.</summary>
    public Note Method =>
        IsWholeProblem
            ? new(
                StrategyRole.Method,
                "extensive form",
                "One program holds every scenario that matters, and its plan is then evaluated."
            )
            : new(
                StrategyRole.Method,
                "decomposition",
                "A master proposes plans, and is tightened by the worst cases that are found against them."
            );
}
