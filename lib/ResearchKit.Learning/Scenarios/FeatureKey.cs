namespace ResearchKit.Learning;

/// <summary>
/// Where a feature stands. Naming the place keeps features in line when a coefficient happens to be zero.
/// </summary>
/// <param name="Row">A constraint, the objective after the last of them, or −1 for the plan and the set.</param>
/// <param name="Column">
/// The variable, with the recourse after the first stage, or −1 for none; in row −1, the position.
/// </param>
/// <param name="Uncertain">The uncertain value that multiplies it, or −1.</param>
internal readonly record struct FeatureKey(int Row, int Column, int Uncertain = -1);
