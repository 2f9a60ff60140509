namespace ResearchKit;

/// <summary>The master problem: a relaxation that proposes plans, and is tightened by what the oracles find.</summary>
internal interface IMaster : IDisposable
{
    /// <summary>The best lower bound that it has proved on the whole problem. It holds after a stop too.</summary>
    double Bound { get; }

    /// <summary>The distinct scenarios that it holds.</summary>
    int ScenarioCount { get; }

    int CutCount { get; }

    /// <summary>Scenarios that it has required to be feasible, which explain its own infeasibility.</summary>
    IEnumerable<double[]> Required { get; }

    /// <summary>Whether it relaxes nothing, so that its answer needs no oracle's approval.</summary>
    bool IsWholeProblem => false;

    /// <summary>
    /// Yields any trial plans, each of which is searched and handed to <see cref="Refine"/> before the next is asked
    /// for, and then one proposal.
    /// </summary>
    /// <param name="limits">The gaps and the deadline.</param>
    /// <param name="cutoff">A bound at which no further plan is needed.</param>
    IEnumerable<Proposal> Propose(ProgramLimits limits, double cutoff);

    MasterAdvice Advise(int classIndex);

    /// <summary>Takes in the findings about the plan last yielded. Returns whether they changed anything.</summary>
    /// <param name="candidate">The plan and its findings.</param>
    /// <param name="functions">Each class's Q at that plan.</param>
    bool Refine(Candidate candidate, RecourseFunction[] functions);

    /// <summary>
    /// Holds a finding's scenarios exactly, for every plan. Returns whether that changed anything. Only a master that
    /// can be unbounded is asked to.
    /// </summary>
    bool Replicate(int classIndex, Finding finding) => false;
}
