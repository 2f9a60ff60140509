namespace ResearchKit;

/// <summary>What the planner decides about an <see cref="EnvelopeBound"/>.</summary>
/// <param name="Policy">Chooses between replicas and cuts.</param>
/// <param name="BoundsViolation">Whether the worst expected violation has an envelope too: Lu and Zeng's (18d).</param>
/// <param name="KeepsUnused">Whether scenarios without probability enter as well, against their refinement C2.</param>
/// <param name="MostAdvised">Up to so many scenarios held, the oracle is told to start from them.</param>
internal sealed record EnvelopeSettings(IReplicaPolicy Policy, bool BoundsViolation, bool KeepsUnused, int MostAdvised)
{
    /// <summary>Scenarios to hold from the start beside the set's own, where they can occur.</summary>
    public IReadOnlyList<Atom> Listed { get; init; } = [];
}
