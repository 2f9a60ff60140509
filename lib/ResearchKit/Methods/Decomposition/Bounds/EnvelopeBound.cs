namespace ResearchKit;

/// <summary>
/// Bounds η by the worst distribution of an ambiguity set on the scenarios held, through its
/// <see cref="DualEnvelope"/>. If the violation has an envelope too, its worst expectation must be zero. Otherwise
/// every scenario held can occur, and simply has to be feasible.
/// </summary>
internal sealed class EnvelopeBound : ClassBound
{
    private readonly AmbiguousClass scenarios;
    private readonly EnvelopeSettings settings;
    private readonly EnvelopeFamily costs;
    private readonly EnvelopeFamily? violations;
    private readonly HeldScenarios held;

    // The scenarios that some finding gave a probability. Unused ones are held without being required.
    private readonly HashSet<double[]> found = new(ScenarioComparer.Instance);
    private bool hasDistribution;

    public EnvelopeBound(
        MasterProgram master,
        AmbiguousClass scenarios,
        ClassRecourse recourse,
        EnvelopeSettings settings
    )
        : base(master, scenarios, recourse)
    {
        this.scenarios = scenarios;
        this.settings = settings;
        var set = scenarios.Set;
        costs = new EnvelopeFamily(Program, set, Term);
        violations = settings.BoundsViolation ? new EnvelopeFamily(Program, set, Program.AddColumn(0, 0)) : null;
        held = new HeldScenarios(master, recourse, settings.Policy, settings.BoundsViolation);

        var listed = settings.Listed.Where(atom => SupportOracle.CanOccur(set, atom.Scenario, recourse.Context));
        var start = set.Member with { Atoms = [.. set.Member.Atoms, .. listed] };
        found.UnionWith(set.Member.Scenarios());
        if (settings.Policy.Replicates(start.Atoms.Length, master))
            Replicate(start);
        else if (settings.Policy.ReplicatesMeans)
            AddMeanReplica(start);
    }

    public override int ScenarioCount => held.Count;

    public override IEnumerable<double[]> Required => settings.KeepsUnused ? found : found.Concat(held.Scenarios);

    public override IEnumerable<Replica> Suspendable =>
        scenarios.IsWorstCase
            ? costs
                .Atoms.Select(atom => held[atom.Scenario].Replica)
                .OfType<Replica>()
                .Where(replica => replica.IsActive)
            : [];

    public override MasterAdvice Advise()
    {
        double[]? multipliers = hasDistribution ? costs.Multipliers?.Select(Shared.ValueOf).ToArray() : null;
        return costs.Atoms.Count <= settings.MostAdvised
            ? new MasterAdvice([.. costs.Atoms], [.. violations?.Atoms ?? []], multipliers)
            : new MasterAdvice([], [], multipliers);
    }

    public override void Refine(Finding finding, RecourseFunction function)
    {
        found.UnionWith(finding.Scenarios());
        var entering = settings.KeepsUnused ? finding with { Atoms = [.. finding.Atoms, .. finding.Unused] } : finding;
        var rowCount = Program.RowCount;
        if (finding.IsFeasible)
            RefineCost(entering, finding, function);
        else
            RefineFeasibility(entering, function);

        // A violation too small for (18d) to see still rules the plan out.
        if (finding.Kind == FindingKind.Violation && Program.RowCount == rowCount)
            Array.ForEach(finding.Scenarios(), held.ForbidViolation);
    }

    public override void Replicate(Finding finding)
    {
        Cover(finding);
        foreach (var atom in finding.Atoms)
            held.Replicate(atom.Scenario);
    }

    private void RefineCost(Finding entering, Finding finding, RecourseFunction function)
    {
        if (settings.Policy.Replicates(entering.Atoms.Length, Shared))
        {
            Replicate(entering);
            return;
        }

        Cover(entering);
        held.AddOptimalityCuts(entering.Atoms, function);
        var hasUsefulMean =
            settings.Policy.ReplicatesMeans && finding.Kind == FindingKind.Distribution && Recourse.IsConvex;
        if (hasUsefulMean && Shared.Underrates(Term, function.Tangent(finding.Mean()).Value))
            AddMeanReplica(finding);
    }

    private void RefineFeasibility(Finding entering, RecourseFunction function)
    {
        if (settings.Policy.ReplicatesInfeasible)
        {
            Replicate(entering);
            return;
        }

        Cover(entering);
        held.AddFeasibilityCuts(entering.Scenarios(), function);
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
            ReleaseTerm();
        }

        foreach (var atom in finding.Atoms)
        {
            var cost = held[atom.Scenario].Cost;
            if (finding.Kind != FindingKind.Violation)
                costs.Cover(atom, cost);
            if (violations is null)
                continue;
            violations.Cover(atom, held.Violation(atom.Scenario));
            if (finding.Kind == FindingKind.Infeasible)
                held.ForbidViolation(atom.Scenario);
        }
    }
}
