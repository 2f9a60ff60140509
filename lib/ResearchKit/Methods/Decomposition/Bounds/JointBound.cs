namespace ResearchKit;

/// <summary>
/// One worst-case class's part of Ning and You's master (MP): its replicas, which <see cref="JointRows"/> ties to the
/// other classes'.
/// </summary>
internal sealed class JointBound : ClassBound
{
    private readonly JointRows rows;
    private readonly int classIndex;
    private readonly double probability;
    private readonly OrderedDictionary<double[], int> costs = new(ScenarioComparer.Instance);

    public JointBound(
        MasterProgram master,
        ScenarioClass scenarios,
        ClassRecourse recourse,
        JointRows rows,
        int classIndex
    )
        : base(master, scenarios, recourse)
    {
        this.rows = rows;
        this.classIndex = classIndex;
        probability = scenarios.Probability;
        Replicate(scenarios.Start);
        ReleaseTerm();
    }

    public override int ScenarioCount => costs.Count;

    public override IEnumerable<double[]> Required => costs.Keys;

    public override MasterAdvice Advise() =>
        new([.. costs.Keys.Select(scenario => new Atom(scenario, 0, 0))], [], Multipliers: []);

    public override void Refine(Finding finding, RecourseFunction function) => Replicate(finding);

    public override void Replicate(Finding finding)
    {
        var scenarios = finding.Scenarios();
        foreach (var scenario in scenarios.Where(scenario => !costs.ContainsKey(scenario)))
        {
            costs[scenario] = Program.AddFreeColumn();
            Shared.AddReplica(scenario, costs[scenario]);
        }

        rows.Report(Program, classIndex, Term, costs[scenarios[^1]], probability);
    }
}
