namespace ResearchKit;

/// <summary>
/// A scenario of a distribution. Its group is the Wasserstein sample that it was moved from, and otherwise 0.
/// </summary>
internal sealed record Atom(double[] Scenario, int Group, double Probability, double Value = double.NaN);
