namespace ResearchKit;

/// <summary>
/// Branch and cut in one tree, for a first stage of whole numbers. Branching solves hundreds of LPs, so they are kept
/// small: one replica at the mean of all classes bounds Σ p_s η_s by Jensen's inequality, each distribution found adds
/// one cut η_s ≥ Σ_ξ P(ξ) cut(ξ), and a scenario without recourse becomes a replica only when it is the worst against
/// some plan.
/// </summary>
internal sealed class TreeMaster : IMaster
{
    // A tree of this size needs a solver's cutting planes.
    private const int MostNodes = 20_000;
    private const int MostRootRounds = 10;
    private const int MostCulpritsPerFinding = 3;

    private readonly CompiledModel model;
    private readonly IReadOnlyList<ClassRecourse> recourses;
    private readonly ScenarioClass[] classes;
    private readonly SolveContext context;
    private readonly Func<double[], double>? teach;
    private readonly Finding[] distributions;
    private readonly OrderedDictionary<double[], int> waiting = new(ScenarioComparer.Instance);
    private readonly List<double[]> replicated = [];
    private readonly HashSet<double[]> scenarios = new(ScenarioComparer.Instance);
    private readonly MasterProgram shared;
    private readonly int[] totals;
    private readonly Replica? meanReplica;
    private BranchAndBound? tree;

    private TreeMaster(
        CompiledModel model,
        IReadOnlyList<ClassRecourse> recourses,
        Criterion criterion,
        SolveContext context,
        Func<double[], double>? teach
    )
    {
        (this.model, this.recourses, classes, this.context, this.teach) = (
            model,
            recourses,
            criterion.Classes,
            context,
            teach
        );
        distributions = Array.ConvertAll(classes, First);
        shared = new MasterProgram(model, context);
        Program.IsRelaxed = true;
        totals = [.. classes.Select(each => Program.AddFreeColumn(each.Probability))];
        var cost = Program.AddFreeColumn();
        var replica = shared.AddReplica(Mean(), cost);

        // It follows the distributions found, unless that could change the slope along an unbounded variable and
        // unbound the LP.
        meanReplica = model
            .RecourseRows.Append(model.RecourseCost)
            .SelectMany(row => row.FirstStage)
            .All(entry =>
                entry.Value.IsCertain
                || double.IsFinite(model.FirstStage[entry.Column].Upper - model.FirstStage[entry.Column].Lower)
            )
            ? replica
            : null;
        Program.AddAtLeast(
            new LinearForm([(cost, -1), .. totals.Zip(classes, (column, each) => (column, each.Probability))]),
            0
        );
    }

    public int ScenarioCount => scenarios.Count;

    public int CutCount => shared.CutCount;

    public IEnumerable<double[]> Required =>
        replicated.Concat(distributions.SelectMany(finding => finding.Atoms, (_, atom) => atom.Scenario));

    private MathProgram Program => shared.Program;

    /// <summary>
    /// Whether the method applies: whole numbers only, and a recourse LP with uncertain right-hand sides only.
    /// </summary>
    public static bool Admits(CompiledModel model) =>
        model.FirstStage.All(variable => variable.IsInteger)
        && !model.HasIntegerRecourse
        && model.IsConvexIn([.. model.Uncertain.Select(_ => true)]);

    /// <summary>
    /// Whether it should beat <see cref="SolverMaster"/>, which suits binaries, and classes that one or two replicas
    /// settle.
    /// </summary>
    public static bool Suits(CompiledModel model, Criterion criterion) =>
        Admits(model)
        && model.FirstStage.Any(variable => variable.Upper - variable.Lower > 1)
        && model.Hints == new RecourseHints()
        && criterion.Classes.All(each =>
            each is AmbiguousClass { Set.Rows.Length: > 0 } or KnownClass { Atoms.Length: > 2 }
        );

    /// <summary>Null if the first relaxation is unbounded, which leaves nothing to branch on.</summary>
    public static TreeMaster? Of(
        CompiledModel model,
        IReadOnlyList<ClassRecourse> recourses,
        Criterion criterion,
        SolveContext context,
        Func<double[], double>? teach
    )
    {
        var master = new TreeMaster(model, recourses, criterion, context, teach);
        if (master.Program.Solve().Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            return master;
        master.Dispose();
        return null;
    }

    public Proposal Solve(ProgramLimits limits, double cutoff)
    {
        try
        {
            tree ??= Root(limits);
            meanReplica?.MoveTo(model, Mean());
            while (true)
            {
                var result = tree.Next(limits, cutoff, MostNodes).SolutionOrThrow("the master problem");
                var bound = tree.Bound;
                if (result is null && bound < cutoff)
                    bound = Math.Max(bound, (result = SolveWhole(limits)).Bound);
                if (result?.Values is not { } values)
                    return new Proposal(
                        double.IsPositiveInfinity(bound)
                            ? SolveStatus.Infeasible
                            : result?.Status ?? SolveStatus.Optimal,
                        bound
                    );
                shared.Accept(values, model.Clean(values));
                if (result.Status != SolveStatus.Optimal || !ReplicateWorstAgainst(shared.Plan))
                    return new Proposal(result.Status, bound, shared.Plan);
            }
        }
        catch (OperationCanceledException) when (limits.Deadline.MayHavePassed)
        {
            return new Proposal(limits.Deadline.Reason, tree?.Bound ?? double.NegativeInfinity);
        }
    }

    public MasterAdvice Advise(int classIndex) => MasterAdvice.None with { BundleCount = 1 };

    public bool Learn(int classIndex, Finding finding, RecourseFunction function)
    {
        double[][] found = [.. finding.Atoms.Select(atom => atom.Scenario)];
        if (!finding.IsFeasible)
        {
            var culprits = found
                .Zip(function.Elastic.Values(found))
                .OrderByDescending(at => at.Second)
                .Select(at => at.First)
                .Except(replicated, ScenarioComparer.Instance)
                .Take(MostCulpritsPerFinding)
                .ToArray();
            scenarios.UnionWith(culprits);
            var before = waiting.Count;
            Array.ForEach(culprits, scenario => waiting.TryAdd(scenario, classIndex));
            return waiting.Count > before;
        }

        scenarios.UnionWith(found);
        distributions[classIndex] = finding;
        if (tree is null)
            return false;

        // Every class gets its cut, since the mean replica leaves the split between classes open. A known distribution
        // comes with one for each block.
        (double Weight, Cut Cut)[] parts =
        [
            .. finding.Cuts?.Select(cut => (1.0, cut))
                ?? finding.Atoms.Zip(function.Cuts(found), (atom, cut) => (atom.Probability, cut)),
        ];
        return shared.AddCut(
            totals[classIndex],
            new Cut(
                parts.Sum(part => part.Weight * part.Cut.Value),
                [.. function.Plan.Select((_, j) => parts.Sum(part => part.Weight * part.Cut.Slope[j]))]
            ),
            isFirst: true
        );
    }

    public void Dispose() => Program.Dispose();

    private static Finding First(ScenarioClass each) =>
        each is AmbiguousClass ambiguous
            ? ambiguous.Set.Member
            : Finding.None with
            {
                Atoms = ((KnownClass)each).Atoms,
            };

    private double[] Mean()
    {
        double[][] means = Array.ConvertAll(distributions, finding => finding.Mean());
        return
        [
            .. means[0]
                .Select(
                    (first, k) => first + classes.Select((each, s) => each.Probability * (means[s][k] - first)).Sum()
                ),
        ];
    }

    /// <summary>Gathers the hardest scenarios and the worst distributions against fractional plans.</summary>
    private BranchAndBound Root(ProgramLimits limits)
    {
        var rounds = 0;
        while (
            teach is not null
            && rounds < MostRootRounds
            && Program.Solve(limits).OrThrow("the master problem").Values is { } values
        )
        {
            var plan = model.Clean(values, roundsIntegers: false);
            if (ReplicateWorstAgainst(plan))
                continue;
            rounds = double.IsFinite(teach(plan)) ? MostRootRounds : rounds + 1;
        }

        int[] integers = [.. Enumerable.Range(0, model.FirstStage.Length)];
        var relaxation = new Relaxation(Program, integers) { Revision = () => shared.Revision };
        return new BranchAndBound(relaxation, new ReliabilityBranching(), DiveLength.WithinGap);
    }

    private bool ReplicateWorstAgainst(double[] plan)
    {
        var violated = waiting
            .GroupBy(each => each.Value, each => each.Key)
            .SelectMany(group =>
            {
                var function = recourses[group.Key].At(plan);
                return group
                    .Where(scenario => double.IsInfinity(function.Value(scenario)))
                    .Select(scenario => (Scenario: scenario, Violation: function.Elastic.Value(scenario)));
            })
            .ToArray();
        if (violated.Length == 0)
            return false;
        var worst = violated.MaxBy(each => each.Violation).Scenario;
        waiting.Remove(worst);
        replicated.Add(worst);
        shared.AddReplica(worst, Program.AddFreeColumn());
        return true;
    }

    private ProgramResult SolveWhole(ProgramLimits limits)
    {
        Program.IsRelaxed = false;
        return shared.Within(variable => (variable.Lower, variable.Upper), () => Program.Solve(limits));
    }
}
