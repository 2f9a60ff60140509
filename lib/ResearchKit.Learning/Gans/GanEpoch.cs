namespace ResearchKit.Learning;

/// <summary>
/// The mean losses of one epoch, in nats. At the equilibrium (20) without smoothing they are ln 4 and ln 2.
/// </summary>
/// <param name="Number">Counts from 1.</param>
/// <param name="DiscriminatorLoss">−V(D, G) of (1), with smoothed labels.</param>
/// <param name="GeneratorLoss">−E ln D(G(z)).</param>
public sealed record GanEpoch(int Number, double DiscriminatorLoss, double GeneratorLoss);
