namespace ResearchKit;

/// <summary>What the planner knows of a class's support, or of one member if that is a union.</summary>
internal sealed record SetTraits(ClassTraits Class, UncertaintySet Support)
{
    public Preferences Preferences => Class.Preferences;

    /// <summary>Whether the separators for a box apply: Q is convex, and the algorithm allows them.</summary>
    public bool IsConvexBox => Support is BoxSet && Class.IsConvex && Preferences.AllowsShortcuts;

    /// <summary>Whether the set's axes are its coordinates, so that a grid holds its vertices.</summary>
    public bool IsAligned => Support is BoxSet or BudgetSet;

    public bool HasGrid => IsAligned || Support is BinarySet;

    /// <summary>Whether the set is a product of correlated budget sets.</summary>
    public bool HasAxes => IsAligned || Support.Factors is not null;

    /// <summary>
    /// Whether some maximiser of Q less a concave price is a vertex, or the set has nothing but its points.
    /// </summary>
    public bool VerticesSuffice => Class.IsConvex || Support.IsDiscrete;
}
