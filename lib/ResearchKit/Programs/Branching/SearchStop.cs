namespace ResearchKit;

/// <summary>Why <see cref="BranchAndBound.Next"/> returned.</summary>
internal enum SearchStop
{
    /// <summary>It found an integral solution.</summary>
    Solution,

    /// <summary>No solution costs less than the cutoff.</summary>
    Cutoff,

    /// <summary>The nodes ran out.</summary>
    NodeLimit,

    /// <summary>A node's LP was stopped by the deadline, was unbounded or failed. The node stays open.</summary>
    UnsolvedLp,
}
