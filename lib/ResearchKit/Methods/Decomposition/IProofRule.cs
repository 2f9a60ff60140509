namespace ResearchKit;

/// <summary>Decides for which plans the oracles must prove the worst case, and for which a search will do.</summary>
internal interface IProofRule
{
    /// <summary>Whether every plan is proved, without a search first.</summary>
    bool ProvesAtOnce { get; }

    /// <summary>Whether a feasible plan that a search has been through should now be proved.</summary>
    /// <param name="searched">The plan with what the search found.</param>
    /// <param name="bounds">The bounds of the solve.</param>
    /// <param name="iteration">Counts from 1.</param>
    /// <param name="isUrgent">Whether no later iteration is expected to improve on the plan.</param>
    bool IsWorthProving(Candidate searched, SolveBounds bounds, int iteration, bool isUrgent);
}
