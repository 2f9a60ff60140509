namespace ResearchKit;

/// <summary>The outcome of one master solve.</summary>
/// <param name="Status">Unbounded comes with a feasible plan to learn from, if the recourse is bounded.</param>
/// <param name="Bound">A lower bound on the whole problem.</param>
/// <param name="Plan">The plan, cleaned; null if there is none below the cutoff.</param>
/// <param name="Findings">
/// If a limit stopped a master that holds the whole problem, its own account of the plan.
/// </param>
internal sealed record Proposal(SolveStatus Status, double Bound, double[]? Plan = null, Finding[]? Findings = null)
{
    /// <summary>
    /// Whether a search has already found nothing more against the plan, so that a proof is the next thing to try.
    /// </summary>
    public bool IsSettled { get; init; }
}
