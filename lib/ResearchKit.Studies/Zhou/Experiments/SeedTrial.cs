using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The key of Algorithm 1's runs from one kind of seeds, on the subproblems of a held-out instance.</summary>
/// <param name="Instance">Counts the held-out instances from 0.</param>
/// <param name="Source">The kind of seeds.</param>
/// <param name="Generator">The last epoch of the generator, if that is the source.</param>
internal sealed record SeedTrial(int Instance, string Source, GeneratorEpoch? Generator)
{
    public override string ToString() =>
        $"{Source}{(Generator is null ? "" : $" after epoch {Generator.Number}")} on held-out instance {Instance}";
}
