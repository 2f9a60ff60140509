namespace ResearchKit;

/// <summary>How a support is separated.</summary>
/// <param name="Pieces">One setup for each member of a union, or for the support itself.</param>
/// <param name="DeepensViolations">
/// Whether a scenario without recourse is moved on to a worse one by local ascent.
/// </param>
internal sealed record SeparationSetup(SetSetup[] Pieces, bool DeepensViolations)
{
    /// <summary>The separation problem at one plan.</summary>
    public ISeparationProblem For(RecourseFunction function, HashSet<double[]> impossible)
    {
        var pieces = Array.ConvertAll(Pieces, piece => new SetSeparation(
            new SeparationScope(function, piece.Support, impossible),
            piece
        ));
        return pieces is [var only] ? only : new UnionSeparation(function, pieces);
    }
}
