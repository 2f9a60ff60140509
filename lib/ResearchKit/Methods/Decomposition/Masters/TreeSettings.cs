namespace ResearchKit;

/// <summary>What the planner decides about a <see cref="TreeMaster"/>.</summary>
/// <param name="MostNodes">After so many nodes the solver takes over the branching.</param>
/// <param name="HandOver">What the journal then says.</param>
/// <param name="HasRootRounds">Whether fractional plans are searched before the branching begins.</param>
internal sealed record TreeSettings(int MostNodes, Note HandOver, bool HasRootRounds);
