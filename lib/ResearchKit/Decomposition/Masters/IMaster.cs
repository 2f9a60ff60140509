namespace ResearchKit;

/// <summary>The master problem: a relaxation that proposes plans, and is tightened by what the oracles find.</summary>
internal interface IMaster : IDisposable
{
    /// <summary>The distinct scenarios that it holds.</summary>
    int ScenarioCount { get; }

    int CutCount { get; }

    /// <summary>Scenarios that the master has required to be feasible, which explain its own infeasibility.</summary>
    IEnumerable<double[]> Required { get; }

    /// <param name="limits">The gaps and the deadline.</param>
    /// <param name="cutoff">A bound at which no further plan is needed.</param>
    Proposal Solve(ProgramLimits limits, double cutoff);

    MasterAdvice Advise(int classIndex);

    /// <summary>Takes in a finding about the last proposal. Returns whether that changed anything.</summary>
    bool Learn(int classIndex, Finding finding, RecourseFunction function);
}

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
