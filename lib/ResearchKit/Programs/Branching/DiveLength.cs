namespace ResearchKit;

/// <summary>How long a <see cref="BranchAndBound"/> follows one branch before it turns to the lowest bound.</summary>
internal enum DiveLength
{
    /// <summary>
    /// While the node's bound is within the gap of the lowest. Every solution is then optimal for the relaxation within
    /// the gap, which suits a caller that pays dearly to evaluate one.
    /// </summary>
    WithinGap,

    /// <summary>While the node's bound is below the cutoff, which finds incumbents early.</summary>
    ToCutoff,
}
