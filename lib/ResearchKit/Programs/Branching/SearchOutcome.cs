namespace ResearchKit;

/// <summary>How one call of <see cref="BranchAndBound.Next"/> ended.</summary>
/// <param name="Stop">Why it ended.</param>
/// <param name="Lp">The integral solution, or the result of the unsolved LP; otherwise null.</param>
internal sealed record SearchOutcome(SearchStop Stop, ProgramResult? Lp = null)
{
    public ProgramResult? Solution => Stop == SearchStop.Solution ? Lp : null;

    /// <summary>
    /// The solution; null at the cutoff or the node limit. An unsolved LP is raised as by
    /// <see cref="ProgramResult.OptimalOrThrow"/>.
    /// </summary>
    public ProgramResult? SolutionOrThrow(string what) => Lp?.OptimalOrThrow(what);
}
