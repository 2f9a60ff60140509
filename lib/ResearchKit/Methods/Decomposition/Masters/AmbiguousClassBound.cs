namespace ResearchKit;

/// <summary>
/// Bounds η by the worst distribution on the scenarios found. Each has a column θ for its cost, which a replica defines
/// or cuts bound. If feasibility is checked first, each also has a column for its violation, whose worst expectation
/// must be zero: Lu and Zeng's (18d). Otherwise every scenario held can occur, and simply has to be feasible.
/// </summary>
internal sealed class AmbiguousClassBound : ClassBound
{
    // The size to which whole distributions may bring the master as replicas, and to which promotions from cuts may.
    private const long MostReplicatedNonzeros = 4_000;
    private const long MostPromotedNonzeros = 150_000;
    private const int CutsBeforePromotion = 2;
    private const int MostListedScenarios = 20_000;

    private readonly AmbiguitySet set;
    private readonly Algorithm algorithm;
    private readonly EnvelopeFamily costs;
    private readonly EnvelopeFamily? violations;
    private readonly OrderedDictionary<double[], Held> held = new(ScenarioComparer.Instance);
    private bool hasDistribution;

    public AmbiguousClassBound(
        MasterProgram master,
        AmbiguousClass scenarios,
        ClassRecourse recourse,
        Algorithm algorithm
    )
        : base(master, scenarios, recourse)
    {
        (set, this.algorithm) = (scenarios.Set, algorithm);
        costs = new EnvelopeFamily(Program, set, Total);
        violations = algorithm.SeparatesFeasibility ? new EnvelopeFamily(Program, set, Program.AddColumn(0, 0)) : null;
        Remember(set.Member);
        if (algorithm.Master == Master.Extensive)
            Replicate(set.Member with { Atoms = [.. set.Member.Atoms, .. AllCandidates()] });
        else if (Replicates(set.Member.Atoms))
            Replicate(set.Member);
        else if (algorithm.Master == Master.Automatic)
            AddMeanReplica(set.Member.Mean());
    }

    public override int ScenarioCount => held.Count;

    public override IEnumerable<double[]> Required =>
        Lessons
            .SelectMany(finding => finding.Atoms, (_, atom) => atom.Scenario)
            .Concat(algorithm.DropUnusedScenarios ? held.Keys : []);

    public override IEnumerable<Replica> Suspendable =>
        set.Rows.Length == 0
            ? costs
                .Atoms.Select(atom => held[atom.Scenario].Replica)
                .OfType<Replica>()
                .Where(replica => replica.IsActive)
            : [];

    public override MasterAdvice Advise()
    {
        // With thousands of scenarios, evaluating them all would cost more than it saves.
        var reuses =
            algorithm.Oracle == Oracle.MasterPrices
            || (
                algorithm.ReuseScenarios
                && (algorithm.Oracle != Oracle.Automatic || costs.Atoms.Count <= 50 + (4 * set.GroupCount))
            );
        double[]? multipliers =
            hasDistribution && costs.Multipliers is { } columns ? [.. columns.Select(Shared.ValueOf)] : null;
        return new MasterAdvice(
            reuses ? [.. costs.Atoms] : [],
            reuses ? [.. violations?.Atoms ?? []] : [],
            multipliers
        );
    }

    public override void Learn(Finding finding, RecourseFunction function)
    {
        Remember(finding);
        Atom[] atoms = algorithm.DropUnusedScenarios ? finding.Atoms : [.. finding.Atoms, .. finding.Unused];
        var rows = Program.RowCount;
        if (finding.IsFeasible ? Replicates(atoms) : algorithm.Master != Master.Cuts)
        {
            Replicate(finding with { Atoms = atoms });
        }
        else if (finding.IsFeasible)
        {
            Cover(finding with { Atoms = atoms });
            AddCostCuts(finding, atoms, function);
        }
        else
        {
            Cover(finding with { Atoms = atoms });
            double[][] scenarios = [.. atoms.Select(atom => atom.Scenario)];
            foreach (var (scenario, cut) in scenarios.Zip(function.Elastic.Cuts(scenarios)))
                Shared.AddCut(Violation(held[scenario]), cut);
        }

        // A violation too small for (18d) to see still rules the plan out.
        if (finding.Kind == FindingKind.Violation && Program.RowCount == rows)
            Array.ForEach(finding.Atoms, atom => Program.SetBounds(Violation(held[atom.Scenario]), 0, 0));
    }

    public override void Replicate(Finding finding)
    {
        Cover(finding);
        foreach (var atom in finding.Atoms)
            Replicate(atom.Scenario);
    }

    private bool Replicates(Atom[] atoms) =>
        algorithm.Master switch
        {
            Master.Cuts => false,
            Master.Automatic => atoms.Length <= 2
                || (long)(Shared.ReplicaCount + atoms.Length) * Shared.ReplicaSize <= MostReplicatedNonzeros,
            _ => true,
        };

    private void Replicate(double[] scenario)
    {
        var entry = held[scenario];
        entry.Replica?.SetActive(true);
        entry.Replica ??= Shared.AddReplica(
            scenario,
            entry.Cost,
            violations is null ? null : Recourse.Elastic.Model,
            violations is null ? -1 : Violation(entry)
        );
    }

    /// <summary>
    /// Puts the atoms under the envelopes. Those found for feasibility stay out of the cost's: Remark 8(ii).
    /// </summary>
    private void Cover(Finding finding)
    {
        if (finding.Kind is FindingKind.Distribution or FindingKind.Violation)
            violations?.Include(finding.Selection);
        if (finding.Kind == FindingKind.Distribution)
        {
            costs.Include(finding.Selection);
            hasDistribution = true;
            Release();
        }

        foreach (var atom in finding.Atoms)
        {
            if (!held.TryGetValue(atom.Scenario, out var entry))
                held[atom.Scenario] = entry = new Held(
                    Program.AddColumn(Shared.Model.LeastRecourseCost(atom.Scenario), double.PositiveInfinity)
                );
            if (finding.Kind != FindingKind.Violation)
                costs.Cover(atom, entry.Cost);
            violations?.Cover(atom, Violation(entry));
            if (finding.Kind == FindingKind.Infeasible && violations is not null)
                Program.SetBounds(Violation(entry), 0, 0);
        }
    }

    private void AddCostCuts(Finding finding, Atom[] atoms, RecourseFunction function)
    {
        var isAutomatic = algorithm.Master == Master.Automatic;
        double[][] scenarios =
        [
            .. atoms
                .Where(atom =>
                    held[atom.Scenario] is { Replica: null } entry
                    && (entry.CutCount == 0 || Shared.Underrates(entry.Cost, atom.Value))
                )
                .Select(atom => atom.Scenario)
                .Distinct(ScenarioComparer.Instance),
        ];

        // Cuts close in on a continuous plan only slowly, so a scenario that keeps returning earns a replica.
        var promotes = isAutomatic && Shared.Model.FirstStage.Any(variable => !variable.IsInteger);
        foreach (var (scenario, cut) in scenarios.Zip(function.Cuts(scenarios)))
        {
            var entry = held[scenario];
            if (
                promotes
                && entry.CutCount >= CutsBeforePromotion
                && (Shared.ReplicaCount + 1L) * Shared.ReplicaSize <= MostPromotedNonzeros
            )
                Replicate(scenario);
            else if (Shared.AddCut(entry.Cost, cut, isFirst: entry.CutCount == 0))
                entry.CutCount++;
        }

        if (
            isAutomatic
            && finding.Kind == FindingKind.Distribution
            && Recourse.IsConvex
            && finding.Mean() is var mean
            && Shared.Underrates(Total, function.Tangent(mean).Value)
        )
            AddMeanReplica(mean);
    }

    private int Violation(Held entry) =>
        entry.Violation ??= Program.AddColumn(0, violations is null ? 0 : double.PositiveInfinity);

    private IEnumerable<Atom> AllCandidates() =>
        (set.SelectorCount == 0 ? set.Candidates(Recourse.IsConvex, MostListedScenarios) : null)?.Where(atom =>
            SupportOracle.CanOccur(set, atom.Scenario, Recourse.Context)
        )
        ?? throw new NotSupportedException(
            $"The extensive form needs a list of at most {MostListedScenarios} scenarios that holds every "
                + $"worst case, and there is none for {set}. Use Algorithm.Default."
        );

    private sealed class Held(int cost)
    {
        public int Cost => cost;
        public int? Violation { get; set; }
        public Replica? Replica { get; set; }

        public int CutCount { get; set; }
    }
}
