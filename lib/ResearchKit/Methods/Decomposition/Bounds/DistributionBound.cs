namespace ResearchKit;

/// <summary>
/// η ≥ Σ_i p_i θ_i for a known distribution, where each θ_i is the cost of a replica: the extensive form.
/// </summary>
internal class DistributionBound(MasterProgram master, KnownClass known, ClassRecourse recourse)
    : ClassBound(master, known, recourse)
{
    private int[]? costs;

    public override bool IsExact => costs is not null;

    public override int ScenarioCount => Atoms.Length;

    public override IEnumerable<double[]> Required => Atoms.Select(atom => atom.Scenario);

    protected Atom[] Atoms { get; } = known.Atoms;

    public static DistributionBound Replicated(MasterProgram master, KnownClass known, ClassRecourse recourse)
    {
        var bound = new DistributionBound(master, known, recourse);
        bound.Replicate(known.Start);
        return bound;
    }

    /// <summary>An exact bound has nothing to gain.</summary>
    public override void Refine(Finding finding, RecourseFunction function) { }

    /// <summary>Whichever scenarios are asked for, all are replicated.</summary>
    public override void Replicate(Finding finding)
    {
        if (IsExact)
            return;
        costs = [.. Atoms.Select(_ => Program.AddFreeColumn())];
        foreach (var (atom, cost) in Atoms.Zip(costs))
            Shared.AddReplica(atom.Scenario, cost);
        Program.AddAtLeast(ExcessOver(costs.Zip(Atoms, (cost, atom) => (cost, atom.Probability))), 0);
        ReleaseTerm();
    }

    public override Finding Read(double[] values)
    {
        Atom[] valued = [.. Atoms.Zip(costs ?? [], (atom, cost) => atom with { Value = values[cost] })];
        return new Finding(FindingKind.Distribution, valued, values[Term], values[Term]);
    }
}
