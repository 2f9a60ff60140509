namespace ResearchKit;

/// <summary>What a master yields to the loop.</summary>
/// <param name="Status">Unbounded comes with a feasible plan to refine on, if the recourse is bounded.</param>
/// <param name="Plan">The plan, cleaned; null if there is none below the cutoff.</param>
internal sealed record Proposal(SolveStatus Status, double[]? Plan = null)
{
    /// <summary>Whether the master only wants scenarios against the plan, whose integers may be relaxed.</summary>
    public bool IsTrial { get; private init; }

    /// <summary>Whether a search has already found nothing more against the plan, so that a proof comes next.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Whether an unbounded master has neither been refined nor any wider box to seek plans in.</summary>
    public bool IsExhausted { get; init; }

    /// <summary>If the master holds the whole problem, its own account of the plan.</summary>
    public Finding[]? Findings { get; init; }

    public static Proposal Trial(double[] plan) => new(SolveStatus.Optimal, plan) { IsTrial = true };
}
