namespace ResearchKit;

/// <summary>
/// Branch and cut in one tree, for a first stage of whole numbers. Branching solves hundreds of LPs, so they are kept
/// small: one replica at the mean of all classes bounds Σ p_s η_s by Jensen's inequality, each distribution found adds
/// one cut η_s ≥ Σ_ξ P(ξ) cut(ξ), and a scenario without recourse becomes a replica only when it is the worst against
/// some plan.
/// </summary>
internal sealed class TreeMaster : IMaster
{
    private const int MostRootRounds = 10;

    private readonly ScenarioClass[] classes;
    private readonly TreeSettings settings;
    private readonly Journal journal;
    private readonly MasterProgram shared;
    private readonly FeasibilityPool feasibility;
    private readonly HashSet<double[]> scenarios = new(ScenarioComparer.Instance);

    // The last distribution found for each class, and the column η of each.
    private readonly Finding[] distributions;
    private readonly int[] terms;
    private readonly Replica meanReplica;
    private readonly int jensenRow;
    private readonly bool canMeanMove;
    private readonly Relaxation relaxation;
    private BranchAndBound? tree;
    private bool wasTrialFeasible;

    private TreeMaster(Problem problem, ClassRecourse[] recourses, TreeSettings settings, SolveContext context)
    {
        this.settings = settings;
        classes = problem.Classes;
        journal = context.Journal;
        shared = new MasterProgram(problem.Model, context, logsLinearSolves: false);
        feasibility = new FeasibilityPool(shared, recourses);
        distributions = Array.ConvertAll(classes, each => each.Start);
        canMeanMove = !HasUncertainSlopeAlongUnboundedVariable(problem.Model);

        Program.IsRelaxed = true;
        terms = [.. classes.Select(each => Program.AddFreeColumn(each.Probability))];
        var costAtMean = Program.AddFreeColumn();
        meanReplica = shared.AddReplica(Mean(), costAtMean);
        var weightedTerms = terms.Zip(classes, (column, each) => (column, each.Probability));
        jensenRow = Program.AddAtLeast(new LinearForm([(costAtMean, -1), .. weightedTerms]), -MeanPenalty());
        relaxation = new Relaxation(Program, [.. Enumerable.Range(0, problem.Model.FirstStage.Length)])
        {
            Revision = () => shared.Revision,
        };
    }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public int ScenarioCount => scenarios.Count;

    public int CutCount => shared.CutCount;

    public IEnumerable<double[]> Required =>
        feasibility.Replicated.Concat(distributions.SelectMany(finding => finding.Scenarios()));

    private MathProgram Program => shared.Program;

    /// <summary>Null if the first relaxation is unbounded, which leaves nothing to branch on.</summary>
    public static TreeMaster? Start(
        Problem problem,
        ClassRecourse[] recourses,
        TreeSettings settings,
        SolveContext context
    )
    {
        var master = new TreeMaster(problem, recourses, settings, context);
        var status = master.Program.Solve(context.Limits).Status;
        if (status is SolveStatus.Optimal or SolveStatus.Infeasible)
            return master;
        master.Dispose();
        return status is SolveStatus.LimitReached or SolveStatus.Cancelled
            ? throw new OperationCanceledException()
            : null;
    }

    public IEnumerable<Proposal> Propose(ProgramLimits limits, double cutoff)
    {
        foreach (var trial in tree is null && settings.HasRootRounds ? RootRounds(limits) : [])
            yield return trial;
        tree ??= new BranchAndBound(relaxation, new ReliabilityBranching(), DiveLength.WithinGap);
        if (canMeanMove)
            MoveMean();

        Proposal proposal;
        do proposal = Next(tree, limits, cutoff);
        while (proposal is { Status: SolveStatus.Optimal, Plan: { } plan } && feasibility.ReplicateWorstAgainst(plan));
        yield return proposal;
    }

    /// <summary>A known distribution comes with one cut for each block of the recourse.</summary>
    public MasterAdvice Advise(int classIndex) => MasterAdvice.None with { BundleCount = 1 };

    public bool Refine(Candidate candidate, RecourseFunction[] functions)
    {
        wasTrialFeasible = double.IsFinite(candidate.Value);
        var isRefined = false;
        foreach (var (s, finding) in candidate.Findings.Index())
            isRefined |= finding.IsFeasible
                ? AddDistribution(s, finding, functions[s])
                : AddInfeasible(s, finding, functions[s]);
        return isRefined;
    }

    public void Dispose() => shared.Dispose();

    /// <summary>Moving the mean would change such a slope, and could leave the LP unbounded.</summary>
    private static bool HasUncertainSlopeAlongUnboundedVariable(CompiledModel model)
    {
        bool IsUnbounded(Symbol variable) => double.IsInfinity(variable.Upper - variable.Lower);
        var entries = model.RecourseRows.Append(model.RecourseCost).SelectMany(row => row.FirstStage);
        return entries.Any(entry => !entry.Value.IsCertain && IsUnbounded(model.FirstStage[entry.Column]));
    }

    /// <summary>
    /// Gathers the hardest scenarios and the worst distributions against fractional plans, until one is feasible.
    /// </summary>
    private IEnumerable<Proposal> RootRounds(ProgramLimits limits)
    {
        for (var rounds = 0; rounds < MostRootRounds && !wasTrialFeasible; )
        {
            if (Program.Solve(limits).OrThrow("the master problem").Values is not { } values)
                yield break;
            var plan = shared.Model.Clean(values, roundsIntegers: false);
            if (feasibility.ReplicateWorstAgainst(plan))
                continue;
            rounds++;
            yield return Proposal.Trial(plan);
        }
    }

    private Proposal Next(BranchAndBound branching, ProgramLimits limits, double cutoff)
    {
        limits = limits with
        {
            OnBounds = journal.Watch((bound, _) => new SearchProgress(IsProof: false, bound, double.PositiveInfinity)),
        };
        var outcome = branching.Next(limits, cutoff, settings.MostNodes);
        RaiseBound(branching.Bound);
        var result = outcome.SolutionOrThrow("the master problem");
        if (result is null && branching.Bound < cutoff)
            result = HandToSolver(limits);
        if (result is null)
            return new Proposal(
                double.IsPositiveInfinity(branching.Bound) ? SolveStatus.Infeasible : SolveStatus.Optimal
            );
        return new Proposal(result.Status, result.Values is null ? null : shared.Accept(result.Values));
    }

    /// <summary>Solves the same small program as a MILP, from now on.</summary>
    private ProgramResult HandToSolver(ProgramLimits limits)
    {
        journal.Note(settings.HandOver);
        Program.IsRelaxed = false;
        var result = Program.Solve(limits);
        RaiseBound(result.Bound);
        return result;
    }

    /// <summary>
    /// Whether a master without a plan proves anything is for the loop to say, so that gives no bound.
    /// </summary>
    private void RaiseBound(double bound)
    {
        if (bound < double.PositiveInfinity)
            Bound = Math.Max(Bound, bound);
    }

    private bool AddInfeasible(int classIndex, Finding finding, RecourseFunction function)
    {
        var worst = feasibility.WorstOf(finding.Scenarios(), function);
        scenarios.UnionWith(worst);
        return feasibility.Add(classIndex, worst);
    }

    /// <summary>Every class gets its cut, since the mean replica leaves the split between classes open.</summary>
    private bool AddDistribution(int classIndex, Finding finding, RecourseFunction function)
    {
        scenarios.UnionWith(finding.Scenarios());
        distributions[classIndex] = finding;
        if (tree is null)
            return false;

        var parts = finding.Cuts ?? function.Cuts(finding.Scenarios());
        double Sum(Func<Cut, double> entry) =>
            parts.Select((cut, i) => (finding.Cuts is null ? finding.Atoms[i].Probability : 1) * entry(cut)).Sum();
        var value = Sum(cut => cut.Value) - finding.Penalty;
        double[] slope = [.. function.Plan.Select((_, j) => Sum(cut => cut.Slope[j]))];
        return shared.AddCut(terms[classIndex], new Cut(value, slope), ignoresLastValue: true);
    }

    private void MoveMean()
    {
        meanReplica.MoveTo(shared.Model, Mean());
        Program.SetRowBounds(jensenRow, -MeanPenalty(), double.PositiveInfinity);
    }

    /// <summary>
    /// The mean of the last distributions. Summing offsets from one class keeps a fixed coordinate exact.
    /// </summary>
    private double[] Mean()
    {
        var means = Array.ConvertAll(distributions, finding => finding.Mean());
        return
        [
            .. means[0]
                .Select(
                    (first, k) => first + classes.Select((each, s) => each.Probability * (means[s][k] - first)).Sum()
                ),
        ];
    }

    private double MeanPenalty() =>
        classes.Zip(distributions, (each, finding) => each.Probability * finding.Penalty).Sum();
}
