namespace ResearchKit;

/// <summary>What the master can tell an oracle about a class.</summary>
/// <param name="Scenarios">The scenarios that it holds for their cost.</param>
/// <param name="ViolationScenarios">The scenarios that it holds for feasibility.</param>
/// <param name="Multipliers">Its multipliers β of the ambiguity set's conditions, if it has any yet.</param>
/// <param name="BundleCount">Into how many cuts it wants a known distribution summed; 0 for none.</param>
internal sealed record MasterAdvice(
    IReadOnlyList<Atom> Scenarios,
    IReadOnlyList<Atom> ViolationScenarios,
    double[]? Multipliers = null,
    int BundleCount = 0
)
{
    public static MasterAdvice None { get; } = new([], []);
}
