namespace ResearchKit;

/// <summary>An oracle that the planner has chosen for an ambiguity set, to be wrapped in another.</summary>
/// <param name="Class">The class.</param>
/// <param name="NewOracle">Builds the oracle as chosen so far.</param>
/// <param name="NewViolationOracle">Builds one that can prove a violation to be zero.</param>
internal sealed record OracleTraits(ClassTraits Class, Func<IOracle> NewOracle, Func<IOracle> NewViolationOracle);
