namespace ResearchKit.Studies.NingYou;

/// <summary>One class's learned set (13), with how well it covers that class.</summary>
/// <param name="Class">The class and its points.</param>
/// <param name="Set">The union of its components' polytopes.</param>
/// <param name="PublishedComponents">The polytopes in the paper's figure; null where it has no figure.</param>
/// <param name="Components">The polytopes in <paramref name="Set"/>.</param>
/// <param name="Coverage">The share of the class's own points in the set.</param>
/// <param name="HeldOutCoverage">The same for fresh points of the class.</param>
internal sealed record ClassSet(
    DataClass Class,
    UncertaintySet Set,
    int? PublishedComponents,
    int Components,
    double Coverage,
    double HeldOutCoverage
);
