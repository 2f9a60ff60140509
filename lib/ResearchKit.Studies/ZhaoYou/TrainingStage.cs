namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Two generators after equally long training.</summary>
/// <param name="Epoch">The epochs that each has had.</param>
/// <param name="Generators">The generators of cases (a) and (b).</param>
/// <param name="Distance">The distance between their centres.</param>
/// <param name="HasConverged">
/// Whether it has fallen to the share of its first value that ends the training; the paper's is 5%.
/// </param>
public sealed record TrainingStage(int Epoch, IReadOnlyList<Sampler> Generators, double Distance, bool HasConverged);
