namespace ResearchKit;

/// <summary>
/// η ≥ Σ p_b θ_b for a known distribution, where θ_b is a replica's cost or is bounded by its bundle's cuts.
/// </summary>
internal sealed class KnownClassBound : ClassBound
{
    // Up to this many nonzeros the extensive form is the faster way.
    private const long MostReplicatedNonzeros = 40_000;

    // More cuts an iteration save few iterations and slow every master.
    private const int MostBundles = 64;
    private const int MostFeasibilityReplicas = 3;

    private readonly Atom[] atoms;
    private readonly Master kind;
    private readonly Dictionary<double[], int> violations = new(ScenarioComparer.Instance);
    private readonly HashSet<double[]> replicated = new(ScenarioComparer.Instance);
    private readonly int[] bundles = [];
    private readonly bool[] hasCut = [];
    private readonly int bundleCount;
    private int[]? costs;

    public KnownClassBound(MasterProgram master, KnownClass known, ClassRecourse recourse, Master kind)
        : base(master, known, recourse)
    {
        (atoms, this.kind) = (known.Atoms, kind);
        var whole = new Finding(FindingKind.Distribution, atoms, double.NegativeInfinity, double.PositiveInfinity);
        Remember(whole);
        var replicates = kind switch
        {
            // A lone scenario beside other classes is the deterministic part of the problem, which Benders keeps whole.
            Master.Cuts => atoms.Length == 1 && known.Probability < 1,
            Master.Automatic => atoms.Length <= 2
                || recourse.Model.HasIntegerRecourse
                || (long)atoms.Length * master.ReplicaSize <= MostReplicatedNonzeros,
            _ => true,
        };
        if (replicates)
        {
            Replicate(whole);
            return;
        }

        // Each block of the recourse has bundles of its own.
        CompiledModel[] blocks = kind == Master.Cuts ? [recourse.Model] : recourse.Blocks;
        bundleCount = kind == Master.Cuts ? atoms.Length : Math.Clamp(MostBundles / blocks.Length, 1, atoms.Length);
        Atom[] Members(int column) => atoms[ScenarioSweep.Bundle(column % bundleCount, bundleCount, atoms.Length)];
        bundles =
        [
            .. Enumerable
                .Range(0, blocks.Length * bundleCount)
                .Select(b =>
                    Program.AddColumn(
                        Members(b).Min(atom => blocks[b / bundleCount].LeastRecourseCost(atom.Scenario)),
                        double.PositiveInfinity
                    )
                ),
        ];
        hasCut = new bool[bundles.Length];
        AddMeanOf(bundles, b => Members(b).Sum(atom => atom.Probability));
        if (kind == Master.Automatic)
            AddMeanReplica(whole.Mean());
    }

    public override bool IsComplete => costs is not null;

    public override int ScenarioCount => atoms.Length;

    public override IEnumerable<double[]> Required => atoms.Select(atom => atom.Scenario);

    public override MasterAdvice Advise() => MasterAdvice.None with { BundleCount = IsComplete ? 0 : bundleCount };

    public override void Learn(Finding finding, RecourseFunction function)
    {
        foreach (var (b, cut) in (finding.Cuts ?? []).Index())
        {
            // Before its first cut a bundle's column means nothing, whatever value the solver left in it.
            hasCut[b] |= Shared.AddCut(bundles[b], cut, isFirst: !hasCut[b]);
        }

        if (IsComplete)
            return;
        if (hasCut.All(has => has))
            Release();
        if (finding.IsFeasible)
            return;
        double[][] scenarios = [.. finding.Atoms.Select(atom => atom.Scenario)];
        var cuts = scenarios
            .Zip(function.Elastic.Cuts(scenarios), (scenario, cut) => (Scenario: scenario, Cut: cut))
            .OrderByDescending(at => at.Cut.Value);
        foreach (var (scenario, cut) in kind == Master.Cuts ? cuts : cuts.Take(MostFeasibilityReplicas))
        {
            if (kind == Master.Cuts)
                Shared.AddCut(
                    violations.TryGetValue(scenario, out var zero)
                        ? zero
                        : violations[scenario] = Program.AddColumn(0, 0),
                    cut
                );
            else if (replicated.Add(scenario))
                Shared.AddReplica(scenario, Program.AddFreeColumn());
        }
    }

    public override void Replicate(Finding finding)
    {
        if (IsComplete)
            return;
        costs = [.. atoms.Select(_ => Program.AddFreeColumn())];
        foreach (var (atom, cost) in atoms.Zip(costs))
            Shared.AddReplica(atom.Scenario, cost);
        AddMeanOf(costs, i => atoms[i].Probability);
        Release();
    }

    public override Finding Read(double[] values) =>
        new(
            FindingKind.Distribution,
            [.. atoms.Zip(costs ?? [], (atom, cost) => atom with { Value = values[cost] })],
            values[Total],
            values[Total]
        );

    private void AddMeanOf(int[] columns, Func<int, double> weight) =>
        Program.AddAtLeast(new LinearForm([(Total, 1), .. columns.Select((column, i) => (column, -weight(i)))]), 0);
}
