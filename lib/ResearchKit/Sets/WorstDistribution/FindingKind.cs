namespace ResearchKit;

internal enum FindingKind
{
    /// <summary>The atoms form a distribution of the class, and their values are Q.</summary>
    Distribution,

    /// <summary>The atoms maximise Q minus the master's prices, one for each group, and form no distribution.</summary>
    Maximisers,

    /// <summary>The atoms can occur and have no feasible recourse.</summary>
    Infeasible,

    /// <summary>
    /// The atoms form a distribution with a positive expected violation, WCEV(F) of Lu and Zeng's (16).
    /// </summary>
    Violation,
}
