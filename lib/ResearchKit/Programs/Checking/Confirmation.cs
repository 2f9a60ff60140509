namespace ResearchKit;

/// <summary>How hard a second solver tries to refute the verdict that a MILP is infeasible.</summary>
internal enum Confirmation
{
    /// <summary>The first solver is believed.</summary>
    None,

    /// <summary>
    /// For a number of nodes in proportion to the first solve's. If they run out, the verdict stands.
    /// </summary>
    IfCheap,

    /// <summary>To the deadline. If it passes, the solve ends as stopped.</summary>
    Always,
}
