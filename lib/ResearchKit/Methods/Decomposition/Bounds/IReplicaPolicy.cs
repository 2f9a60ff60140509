namespace ResearchKit;

/// <summary>
/// Decides whether a scenario enters a master as a replica, which is exact, or by cuts, which are small.
/// </summary>
internal interface IReplicaPolicy
{
    /// <summary>Whether a scenario without recourse is replicated, or only gives a feasibility cut.</summary>
    bool ReplicatesInfeasible { get; }

    /// <summary>Whether a distribution that enters by cuts also gets a replica at its mean.</summary>
    bool ReplicatesMeans { get; }

    /// <summary>Whether all the scenarios of a distribution are replicated.</summary>
    bool Replicates(int scenarioCount, MasterProgram master);

    /// <summary>Whether a scenario that has had so many cuts gets a replica in place of another.</summary>
    bool Promotes(int cutCount, MasterProgram master);
}
