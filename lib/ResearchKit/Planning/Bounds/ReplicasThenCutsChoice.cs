namespace ResearchKit;

/// <summary>Replicas while they are small, and beyond that cuts with one replica at each distribution's mean.</summary>
internal sealed class ReplicasThenCutsChoice : IChoice<ClassTraits, BoundFactory>
{
    private const int FewScenarios = 2;

    // The size to which whole distributions may bring the master as replicas, and to which promotions from cuts may.
    private const long MostReplicatedNonzeros = 4_000;
    private const long MostPromotedNonzeros = 150_000;
    private const int CutsBeforePromotion = 2;

    public string Name => "replicas, then cuts";

    public Fit Accepts(ClassTraits traits) =>
        Fit.Yes(
            traits.Class is AmbiguousClass { IsWorstCase: true }
                ? "A worst case is one scenario an iteration, and each becomes a replica."
                : "Distributions become replicas until those have "
                    + $"{Words.Count(MostReplicatedNonzeros, "nonzero")}, and cuts after that."
        );

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) =>
        FoundScenarios.Bound(traits, new Policy(isPlanContinuous: !traits.Whole.IsAllInteger));

    private sealed class Policy(bool isPlanContinuous) : IReplicaPolicy
    {
        public bool ReplicatesInfeasible => true;

        public bool ReplicatesMeans => true;

        public bool Replicates(int scenarioCount, MasterProgram master) =>
            scenarioCount <= FewScenarios || master.NonzerosWith(scenarioCount) <= MostReplicatedNonzeros;

        /// <summary>
        /// Cuts close in on a continuous plan only slowly, so a scenario that keeps returning earns a replica.
        /// </summary>
        public bool Promotes(int cutCount, MasterProgram master) =>
            isPlanContinuous && cutCount >= CutsBeforePromotion && master.NonzerosWith(1) <= MostPromotedNonzeros;
    }
}
