namespace ResearchKit;

/// <summary>How the feasible plans of a reduced problem relate to those of the original.</summary>
internal enum Fidelity
{
    /// <summary>They are the same, so every claim carries over.</summary>
    Exact,

    /// <summary>They are some of the original's, so a plan carries over but a lower bound does not.</summary>
    Inner,

    /// <summary>They include the original's, so a lower bound carries over but a plan does not.</summary>
    Outer,
}
