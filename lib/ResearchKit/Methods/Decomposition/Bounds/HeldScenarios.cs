namespace ResearchKit;

/// <summary>The scenarios that a master holds for one class, each by a replica or by cuts.</summary>
/// <param name="master">The master.</param>
/// <param name="recourse">The class's recourse.</param>
/// <param name="policy">Says when cuts give way to a replica.</param>
/// <param name="mayBeViolated">Whether a scenario's rows have slacks. Otherwise its violation is fixed at zero.</param>
internal sealed class HeldScenarios(
    MasterProgram master,
    ClassRecourse recourse,
    IReplicaPolicy policy,
    bool mayBeViolated
)
{
    private readonly OrderedDictionary<double[], HeldScenario> held = new(ScenarioComparer.Instance);

    public int Count => held.Count;

    public IEnumerable<double[]> Scenarios => held.Keys;

    /// <summary>The scenario's entry, which is added if it is new.</summary>
    public HeldScenario this[double[] scenario]
    {
        get
        {
            if (held.TryGetValue(scenario, out var entry))
                return entry;
            var cost = master.Program.AddColumn(master.Model.LeastRecourseCost(scenario), double.PositiveInfinity);
            return held[scenario] = new HeldScenario(cost);
        }
    }

    /// <summary>The column of the scenario's total violation.</summary>
    public int Violation(double[] scenario) =>
        this[scenario].Violation ??= master.Program.AddColumn(0, mayBeViolated ? double.PositiveInfinity : 0);

    public void ForbidViolation(double[] scenario) => master.Program.SetBounds(Violation(scenario), 0, 0);

    /// <summary>Gives the scenario a replica, or brings its suspended one back.</summary>
    public void Replicate(double[] scenario)
    {
        var entry = this[scenario];
        if (entry.Replica is not null)
            entry.Replica.SetActive(true);
        else if (mayBeViolated)
            entry.Replica = master.AddElasticReplica(scenario, entry.Cost, recourse.Elastic.Model, Violation(scenario));
        else
            entry.Replica = master.AddReplica(scenario, entry.Cost);
    }

    /// <summary>Cuts the cost of each atom that the master underrated at the function's plan.</summary>
    public void AddOptimalityCuts(Atom[] atoms, RecourseFunction function)
    {
        double[][] scenarios =
        [
            .. atoms.Where(NeedsCut).Select(atom => atom.Scenario).Distinct(ScenarioComparer.Instance),
        ];
        foreach (var (scenario, cut) in scenarios.Zip(function.Cuts(scenarios)))
        {
            var entry = this[scenario];
            if (policy.Promotes(entry.CutCount, master))
                Replicate(scenario);
            else if (master.AddCut(entry.Cost, cut, ignoresLastValue: entry.CutCount == 0))
                entry.CutCount++;
        }
    }

    /// <summary>Cuts the violation of each scenario at the function's plan.</summary>
    public void AddFeasibilityCuts(double[][] scenarios, RecourseFunction function)
    {
        foreach (var (scenario, cut) in scenarios.Zip(function.Elastic.Cuts(scenarios)))
            master.AddCut(Violation(scenario), cut);
    }

    private bool NeedsCut(Atom atom)
    {
        var entry = this[atom.Scenario];
        return entry.Replica is null && (entry.CutCount == 0 || master.Underrates(entry.Cost, atom.Value));
    }
}
