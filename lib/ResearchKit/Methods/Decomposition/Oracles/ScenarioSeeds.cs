namespace ResearchKit;

/// <summary>
/// Scenarios of a set with which column generation should start at a plan, for its cost or for its violation.
/// </summary>
internal delegate Atom[] ScenarioSeeds(double[] plan, AmbiguitySet set, bool isFeasibility);
