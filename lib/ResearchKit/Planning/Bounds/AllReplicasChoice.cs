namespace ResearchKit;

/// <summary>A replica for every scenario of a known distribution.</summary>
internal sealed class AllReplicasChoice : IChoice<ClassTraits, BoundFactory>
{
    // Up to this many nonzeros the extensive form is the faster way.
    private const long MostNonzeros = 40_000;
    private const int FewScenarios = 2;

    public string Name => "all replicas";

    /// <summary>Whether the master is the whole problem.</summary>
    public static bool TakesEveryClass(Traits traits) =>
        traits.Classes.All(each => new AllReplicasChoice().Accepts(each).IsAccepted);

    public Fit Accepts(ClassTraits traits)
    {
        if (traits.Class is not KnownClass known)
            return Fit.Irrelevant;
        var count = known.Atoms.Length;
        if (traits.Algorithm.Master == Master.Cuts)
            return count == 1 && known.Probability < 1
                ? Fit.Yes("A lone scenario beside other classes is the deterministic part, which Benders keeps whole.")
                : Fit.Irrelevant;
        if (traits.Algorithm.Master != Master.Automatic)
            return Fit.Yes("The algorithm asks for replicas.");
        if (traits.Whole.HasIntegerRecourse)
            return Fit.Yes("Integer recourse has no Benders cuts.");

        var nonzeros = (long)count * traits.Whole.ReplicaSize;
        var size = $"With {Words.Count(count, "scenario")}, the replicas have {Words.Count(nonzeros, "nonzero")}";
        return count <= FewScenarios || nonzeros <= MostNonzeros
            ? Fit.Yes($"{size}.")
            : Fit.No($"{size}. Beyond {Words.Number(MostNonzeros)}, cuts are faster.");
    }

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) =>
        (master, recourse) => DistributionBound.Replicated(master, (KnownClass)traits.Class, recourse);
}
