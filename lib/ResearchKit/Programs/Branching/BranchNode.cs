namespace ResearchKit;

/// <summary>A leaf of a <see cref="BranchAndBound"/>.</summary>
/// <param name="Ranges">The bounds of the integers.</param>
/// <param name="Bound">No solution within them costs less.</param>
internal sealed record BranchNode(IntegerRange[] Ranges, double Bound)
{
    /// <summary>The rounding that made it, until it has been solved.</summary>
    public Rounding? Origin { get; init; }

    /// <summary>Brings back its optimal basis, or its parent's until it has been solved.</summary>
    public Action? RestoreBasis { get; init; }

    /// <summary>Its LP's optimum, as of <see cref="Revision"/>.</summary>
    public ProgramResult? Solution { get; init; }

    /// <summary>The <see cref="Relaxation.Revision"/> at which it was solved.</summary>
    public int Revision { get; init; }

    /// <summary>This node with x ≥ ⌈value⌉ or with x ≤ ⌊value⌋.</summary>
    public BranchNode Child(Rounding rounding)
    {
        IntegerRange[] ranges = [.. Ranges];
        var range = ranges[rounding.Integer];
        ranges[rounding.Integer] = rounding.IsUp
            ? new IntegerRange(rounding.Target, range.Upper)
            : new IntegerRange(range.Lower, rounding.Target);
        return new BranchNode(ranges, Bound) { Origin = rounding, RestoreBasis = RestoreBasis };
    }
}
