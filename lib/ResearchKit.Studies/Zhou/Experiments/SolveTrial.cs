using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The key of one algorithm's run on one test instance, or on the base case.</summary>
/// <param name="Seed">The test instance; null for the base case.</param>
/// <param name="Clusters">Its clusters.</param>
/// <param name="Method">The algorithm.</param>
/// <param name="LimitSeconds">Its time limit.</param>
/// <param name="KeepsOneCluster">Whether only the likeliest cluster counts.</param>
/// <param name="Generator">The last epoch of its generator, which tells one generator's trials from another's.</param>
internal sealed record SolveTrial(
    int? Seed,
    int Clusters,
    string Method,
    double? LimitSeconds,
    bool KeepsOneCluster,
    GeneratorEpoch? Generator
)
{
    public override string ToString() =>
        $"{Method} on {(Seed is null ? "the base case" : $"test instance {Seed}")} with "
        + $"{(KeepsOneCluster ? "1 of " : "")}{Clusters} clusters";
}
