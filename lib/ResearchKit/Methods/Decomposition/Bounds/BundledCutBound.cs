namespace ResearchKit;

/// <summary>
/// Benders with a few cuts an iteration, each for a bundle of scenarios and a block of the recourse. A replica at the
/// mean bounds η from the start, and the scenarios that a plan violates most become replicas.
/// </summary>
internal sealed class BundledCutBound : CutBound
{
    private readonly HashSet<double[]> replicated = new(ScenarioComparer.Instance);

    public BundledCutBound(MasterProgram master, KnownClass known, ClassRecourse recourse, int mostCuts)
        : base(
            master,
            known,
            recourse,
            recourse.Blocks,
            Math.Clamp(mostCuts / recourse.Blocks.Length, 1, known.Atoms.Length)
        )
    {
        AddMeanReplica(known.Start);
        BindIfBounded();
    }

    protected override void CutOff(IEnumerable<(double[] Scenario, Cut Cut)> violated)
    {
        foreach (var (scenario, _) in violated.Take(MostReplicasPerFinding))
        {
            if (replicated.Add(scenario))
                Shared.RequireFeasible(scenario);
        }
    }
}
