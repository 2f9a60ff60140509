namespace ResearchKit;

/// <summary>Column-and-constraint generation: a replica for every scenario found.</summary>
internal sealed class ReplicasChoice : IChoice<ClassTraits, BoundFactory>, IReplicaPolicy
{
    public string Name => "replicas";

    public bool ReplicatesInfeasible => true;

    public bool ReplicatesMeans => false;

    public Fit Accepts(ClassTraits traits)
    {
        if (traits.Algorithm.Master == Master.Extensive && traits.Class is ReweightedClass)
            return Fit.Yes(
                "The algorithm asks for the extensive form, but the weights of a criterion of your own cannot be "
                    + "listed. They are found one iteration at a time, with a copy of the recourse for each scenario."
            );
        if (traits.Algorithm.Master is not (Master.Automatic or Master.Cuts))
            return Fit.Yes("The algorithm asks for a copy of the recourse for each scenario found.");
        return traits.Whole.HasIntegerRecourse ? Fit.Yes("Integer recourse has no Benders cuts.") : Fit.Irrelevant;
    }

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) => FoundScenarios.Bound(traits, this);

    public bool Replicates(int scenarioCount, MasterProgram master) => true;

    public bool Promotes(int cutCount, MasterProgram master) => true;
}
