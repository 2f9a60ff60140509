namespace ResearchKit;

/// <summary>A program that is ready to be solved.</summary>
/// <param name="Formulation">
/// Reads its points; null if deriving its bounds has shown that none beats the threshold.
/// </param>
/// <param name="Reading">Says what its value proves.</param>
internal sealed record Proof(IProofFormulation? Formulation, IProofReading Reading);
