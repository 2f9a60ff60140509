namespace ResearchKit;

/// <summary>A program that the planner has chosen for proofs.</summary>
/// <param name="Builder">Writes it.</param>
/// <param name="Kind">What it is expected to demand of a solver.</param>
/// <param name="TakesEveryRequest">Whether no further program is needed.</param>
internal sealed record ProofPlan(IProofBuilder Builder, ProgramKind Kind, bool TakesEveryRequest);
