using MathNet.Numerics.Distributions;
using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Two generators after equally long training.</summary>
/// <param name="Epoch">The epochs that each has had.</param>
/// <param name="Generators">The generators of cases (a) and (b).</param>
/// <param name="Distance">The distance between their centres.</param>
/// <param name="HasConverged">
/// Whether it is at most 5% of what it was at the start: the paper's rule for stopping.
/// </param>
public sealed record TrainingStage(int Epoch, IReadOnlyList<Sampler> Generators, double Distance, bool HasConverged);
