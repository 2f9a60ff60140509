namespace ResearchKit.Learning;

/// <summary>The mean losses of one epoch.</summary>
/// <param name="Number">Counts from 1.</param>
/// <param name="Wasserstein">The critic's mean score for real images less that for generated ones.</param>
/// <param name="Penalty">The mean of (‖∇ critic‖ − 1)².</param>
/// <param name="GeneratorLoss">Minus the critic's mean score for generated images.</param>
public sealed record GeneratorEpoch(int Number, double Wasserstein, double Penalty, double GeneratorLoss);
