namespace ResearchKit;

public sealed partial class TwoStageModel
{
    /// <summary>
    /// Writes the extensive form over the given scenarios for inspection: CPLEX LP format for a path that ends in
    /// <c>.lp</c>, free MPS for <c>.mps</c>.
    /// </summary>
    public void Write(string path, IReadOnlyList<double[]> scenarios, IReadOnlyList<double>? probabilities = null) =>
        ModelFile.Write(
            path,
            Compile(),
            Guard.Vectors(scenarios, nameof(scenarios)),
            Guard.Probabilities(probabilities, scenarios.Count, nameof(scenarios))
        );
}
