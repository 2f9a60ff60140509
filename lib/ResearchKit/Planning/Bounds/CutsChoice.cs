namespace ResearchKit;

/// <summary>Benders-dual: a cut for every scenario found.</summary>
internal sealed class CutsChoice : IChoice<ClassTraits, BoundFactory>, IReplicaPolicy
{
    public string Name => "cuts";

    public bool ReplicatesInfeasible => false;

    public bool ReplicatesMeans => false;

    public Fit Accepts(ClassTraits traits) =>
        traits.Algorithm.Master == Master.Cuts
            ? Fit.Yes("The algorithm asks for a Benders cut for each scenario found.")
            : Fit.Irrelevant;

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) => FoundScenarios.Bound(traits, this);

    public bool Replicates(int scenarioCount, MasterProgram master) => false;

    public bool Promotes(int cutCount, MasterProgram master) => false;
}
