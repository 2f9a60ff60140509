namespace ResearchKit;

/// <summary>How far a solver's search of one program has come, in the units of the minimisation.</summary>
/// <param name="IsProof">
/// Whether the program proves a worst case. Otherwise the bounds hold for the whole problem.
/// </param>
/// <param name="Lower">The lower bound; −∞ without one.</param>
/// <param name="Upper">The upper bound; +∞ without one.</param>
internal sealed record SearchProgress(bool IsProof, double Lower, double Upper)
{
    /// <summary>Whether a proof is about the violation of the rows, so that its bounds are no costs.</summary>
    public bool IsViolation { get; init; }
}
