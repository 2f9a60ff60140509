namespace ResearchKit;

/// <summary>
/// One class's part of Ning and You's master (MP). It has a single η for all classes, and each iteration l adds one row
/// η ≥ Σ_s p_s b·y_s^l. Here η is the sum of the classes' p_s η_s, which no other row bounds.
/// </summary>
internal sealed class JointClassBound : ClassBound
{
    private readonly List<JointClassBound> all;
    private readonly int classCount;
    private readonly double probability;
    private readonly OrderedDictionary<double[], int> costs = new(ScenarioComparer.Instance);
    private readonly HashSet<string> rounds = [];
    private int latest;

    /// <param name="master">The master.</param>
    /// <param name="scenarios">The class, a worst case.</param>
    /// <param name="recourse">Its recourse.</param>
    /// <param name="all">The classes made so far, which this one joins.</param>
    /// <param name="classCount">How many there will be.</param>
    public JointClassBound(
        MasterProgram master,
        AmbiguousClass scenarios,
        ClassRecourse recourse,
        List<JointClassBound> all,
        int classCount
    )
        : base(master, scenarios, recourse)
    {
        (this.all, this.classCount, probability) = (all, classCount, scenarios.Probability);
        all.Add(this);
        Replicate(scenarios.Set.Member);
        Release();
    }

    public override int ScenarioCount => costs.Count;

    public override IEnumerable<double[]> Required => costs.Keys;

    public override MasterAdvice Advise() =>
        new([.. costs.Keys.Select(scenario => new Atom(scenario, 0, 0))], [], Multipliers: []);

    public override void Learn(Finding finding, RecourseFunction function) => Replicate(finding);

    public override void Replicate(Finding finding)
    {
        Remember(finding);
        foreach (var atom in finding.Atoms)
        {
            if (!costs.TryGetValue(atom.Scenario, out latest))
                Shared.AddReplica(atom.Scenario, costs[atom.Scenario] = latest = Program.AddFreeColumn());
        }

        // The classes learn in order, so the last one completes the iteration.
        if (all.Count == classCount && all[^1] == this)
            Join();
    }

    /// <summary>Adds the row for the scenarios that the classes learned last, unless it is there.</summary>
    private void Join()
    {
        if (rounds.Add(string.Join(',', all.Select(each => each.latest))))
            Program.AddAtLeast(
                new LinearForm([
                    .. all.SelectMany(each =>
                        new[] { (each.Total, each.probability), (each.latest, -each.probability) }
                    ),
                ]),
                0
            );
    }
}
