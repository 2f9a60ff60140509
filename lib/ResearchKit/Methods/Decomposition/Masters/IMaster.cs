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
