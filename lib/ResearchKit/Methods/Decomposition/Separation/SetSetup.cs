namespace ResearchKit;

/// <summary>How one set that is not a union is separated.</summary>
/// <param name="Support">The set.</param>
/// <param name="Separators">Tried in order.</param>
/// <param name="Proofs">Tried in order when a proof is needed and no separator gives one.</param>
internal sealed record SetSetup(
    UncertaintySet Support,
    Planned<SeparatorFactory>[] Separators,
    Planned<IProofBuilder>[] Proofs
);
