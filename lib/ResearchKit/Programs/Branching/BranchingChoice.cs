namespace ResearchKit;

/// <summary>How a node is split.</summary>
/// <param name="First">The branch that the dive takes. The opposite one is queued.</param>
/// <param name="KeepsBasis">
/// Whether the queued branch will start from this node's basis, rather than from wherever the search has got to.
/// </param>
internal readonly record struct BranchingChoice(Rounding First, bool KeepsBasis = true);
