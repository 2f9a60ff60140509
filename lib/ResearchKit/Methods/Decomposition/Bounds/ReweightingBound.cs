namespace ResearchKit;

/// <summary>η ≥ Σ_i q_i θ_i − α(q) for each reweighting q found, where θ_i is the cost of scenario i.</summary>
internal sealed class ReweightingBound : ClassBound
{
    private readonly ReweightedClass scenarios;
    private readonly IReplicaPolicy policy;
    private readonly HeldScenarios held;
    private readonly HashSet<double[]> rows = new(ScenarioComparer.Instance);

    public ReweightingBound(
        MasterProgram master,
        ReweightedClass scenarios,
        ClassRecourse recourse,
        IReplicaPolicy policy
    )
        : base(master, scenarios, recourse)
    {
        this.scenarios = scenarios;
        this.policy = policy;
        held = new HeldScenarios(master, recourse, policy, mayBeViolated: false);
        var start = scenarios.Start;
        if (policy.Replicates(start.Atoms.Length, master))
            Replicate(start);
        else if (policy.ReplicatesMeans)
            AddMeanReplica(start);
    }

    public override int ScenarioCount => held.Count;

    public override IEnumerable<double[]> Required => scenarios.Listed.Atoms.Select(atom => atom.Scenario);

    public override void Refine(Finding finding, RecourseFunction function)
    {
        if (!finding.IsFeasible)
        {
            CutOff(finding.Scenarios(), function);
        }
        else if (policy.Replicates(finding.Atoms.Length, Shared))
        {
            Replicate(finding);
        }
        else
        {
            held.AddOptimalityCuts(finding.Atoms, function);
            AddRow(finding);
        }
    }

    public override void Replicate(Finding finding)
    {
        Array.ForEach(finding.Scenarios(), held.Replicate);
        AddRow(finding);
    }

    private void CutOff(double[][] infeasible, RecourseFunction function)
    {
        if (policy.ReplicatesInfeasible)
            Array.ForEach([.. function.ByViolation(infeasible).Take(MostReplicasPerFinding)], held.Replicate);
        else
            held.AddFeasibilityCuts(infeasible, function);
    }

    private void AddRow(Finding reweighting)
    {
        var row = ExcessOver(reweighting.Atoms.Select(atom => (held[atom.Scenario].Cost, atom.Probability)));
        double[] key = [reweighting.Penalty, .. row.Terms.SelectMany(term => new[] { term.Column, term.Value })];
        if (rows.Add(key))
            Program.AddAtLeast(row, -reweighting.Penalty);
        ReleaseTerm();
    }
}
