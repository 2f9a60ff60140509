namespace ResearchKit;

/// <summary>The size of a MILP as it is handed to the solver.</summary>
/// <param name="Integers">Binary and integer variables.</param>
/// <param name="Continuous">The other variables.</param>
/// <param name="Rows">Constraints.</param>
public sealed record ProgramSize(int Integers, int Continuous, int Rows);
