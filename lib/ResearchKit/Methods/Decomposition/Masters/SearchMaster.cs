namespace ResearchKit;

/// <summary>
/// A best-first master for a finite first stage. Any distribution P of a class gives every plan the lower bound
/// E_P[Q(x, ξ)], with no LP relaxation to weaken it. Plans wait in a queue by their bounds, and are tested against the
/// distributions found since their last turn only when they reach its front. A plan is screened first, by the model's
/// relaxation or at each distribution's mean (Jensen), and is tested in full only if it is still in front.
/// </summary>
internal sealed class SearchMaster : IMaster
{
    // A distribution tells most about the plans that resemble the one it was found for, so a plan takes only these.
    private const int NearestTests = 8;
    private const int FirstBatch = 2;
    private const int LargestBatch = 1_024;

    private readonly CompiledModel model;
    private readonly ScenarioClass[] classes;
    private readonly ClassRecourse[] recourses;
    private readonly ThreadBudget threads;
    private readonly List<double[]> plans;
    private readonly PriorityQueue<int, (double Bound, int Plan)> queue = new();
    private readonly List<PlanTest> tests = [];
    private readonly HashSet<double[]> scenarios = new(ScenarioComparer.Instance);
    private readonly bool hasScreen;

    // For each plan: a bound on each class's term, and how many tests it has been screened by and has taken.
    private readonly double[] termBounds;
    private readonly int[] screenedCounts;
    private readonly int[] testedCounts;
    private int proposed = -1;

    public SearchMaster(Problem problem, ClassRecourse[] recourses, List<double[]> plans, SolveContext context)
    {
        (model, classes) = problem;
        this.recourses = recourses;
        this.plans = plans;
        threads = context.Threads;
        hasScreen = model.Hints.Relaxation is not null || Enumerable.Range(0, classes.Length).Any(ScreensAtMean);
        screenedCounts = new int[plans.Count];
        testedCounts = new int[plans.Count];
        termBounds = new double[plans.Count * classes.Length];
        Array.Fill(termBounds, double.NegativeInfinity);
        queue.EnqueueRange(Enumerable.Range(0, plans.Count).Select(plan => (plan, (double.NegativeInfinity, plan))));
        foreach (var (s, each) in classes.Index())
            AddTest(s, each.Start, foundFor: null);
    }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public int ScenarioCount => scenarios.Count;

    public int CutCount => 0;

    public IEnumerable<double[]> Required => scenarios;

    public IEnumerable<Proposal> Propose(ProgramLimits limits, double cutoff) => [Search(limits.Deadline, cutoff)];

    public MasterAdvice Advise(int classIndex) => MasterAdvice.None;

    public bool Refine(Candidate candidate, RecourseFunction[] functions)
    {
        var bounds = TermBounds(proposed);
        var before = tests.Count;
        foreach (var (s, finding) in candidate.Findings.Index())
        {
            var isKnown = finding.Value <= bounds[s] + (Tolerances.ValueRounding * Math.Abs(finding.Value));
            if (isKnown && finding.IsFeasible)
                continue;
            bounds[s] = finding.Value;
            AddTest(s, finding, plans[proposed]);
        }

        return tests.Count > before;
    }

    public void Dispose() { }

    private static double Distance(double[] plan, double[] other)
    {
        var distance = 0.0;
        for (var j = 0; j < plan.Length; j++)
            distance += Math.Abs(plan[j] - other[j]);
        return distance;
    }

    /// <summary>
    /// Tests the plans at the front, in growing batches, until one that has taken every test stays there.
    /// </summary>
    private Proposal Search(Deadline deadline, double cutoff)
    {
        for (
            var batchSize = FirstBatch;
            queue.TryPeek(out var plan, out var front);
            batchSize = Math.Min(2 * batchSize, LargestBatch)
        )
        {
            Bound = Math.Max(Bound, front.Bound);
            if (front.Bound >= cutoff)
                return new Proposal(SolveStatus.Optimal);
            deadline.ThrowIfPassed();
            if (testedCounts[plan] == tests.Count)
            {
                proposed = plan;
                return new Proposal(SolveStatus.Optimal, plans[plan]);
            }

            TestFront(batchSize, cutoff);
        }

        return new Proposal(SolveStatus.Infeasible);
    }

    private void TestFront(int batchSize, double cutoff)
    {
        bool IsFrontDue() =>
            queue.TryPeek(out var plan, out var front) && front.Bound < cutoff && testedCounts[plan] < tests.Count;
        var batch = new List<int>();
        while (batch.Count < batchSize && IsFrontDue())
            batch.Add(queue.Dequeue());

        // An evaluator has no basis whose history could make results depend on the number of threads.
        var bounds = model.Hints.Evaluator is null
            ? [.. batch.Select(plan => Test(plan, cutoff))]
            : threads.Map(batch.Count, i => Test(batch[i], cutoff));
        foreach (var (plan, bound) in batch.Zip(bounds))
        {
            if (bound < double.PositiveInfinity)
                queue.Enqueue(plan, (bound, plan));
        }
    }

    private void AddTest(int classIndex, Finding finding, double[]? foundFor)
    {
        var alike = finding.Atoms.GroupBy(atom => atom.Scenario, ScenarioComparer.Instance);
        Atom[] atoms = [.. alike.Select(same => new Atom(same.Key, 0, same.Sum(atom => atom.Probability)))];
        var screen = finding.IsFeasible && ScreensAtMean(classIndex) ? [new Atom(finding.Mean(), 0, 1)] : atoms;
        scenarios.UnionWith(finding.Scenarios());
        tests.Add(new PlanTest(classIndex, atoms, screen, finding.Penalty, finding.IsFeasible, foundFor));
    }

    private bool ScreensAtMean(int classIndex) => recourses[classIndex].IsConvex && classes[classIndex].ContainsMeans;

    private Span<double> TermBounds(int plan) => termBounds.AsSpan(plan * classes.Length, classes.Length);

    /// <summary>
    /// Screens a plan, or tests it if it has been screened, until its bound is up to date or at the cutoff.
    /// </summary>
    private double Test(int index, double cutoff)
    {
        var plan = plans[index];
        var bounds = TermBounds(index);
        var evaluators = new RecourseEvaluator?[classes.Length];
        var isScreening = hasScreen && screenedCounts[index] < tests.Count;
        var counts = isScreening ? screenedCounts : testedCounts;
        foreach (var test in Pending(plan, counts[index], withFeasibility: isScreening || !hasScreen))
        {
            if (Total(plan, bounds) >= cutoff)
                break;
            var evaluator = evaluators[test.Class] ??= NewEvaluator(test.Class, plan, isScreening);
            var bound = test.Bound(evaluator, isScreening);
            bounds[test.Class] = Math.Max(bounds[test.Class], bound);
        }

        counts[index] = tests.Count;
        return Total(plan, bounds);
    }

    private RecourseEvaluator NewEvaluator(int classIndex, double[] plan, bool isScreening)
    {
        if (isScreening && model.Hints.Relaxation is { } relaxation)
            return relaxation(plan.AsReadOnly());
        var function = recourses[classIndex].At(plan);
        return function.HasEvaluator ? function.NewEvaluator() : scenario => function.Value(scenario.ToArray());
    }

    private double Total(double[] plan, ReadOnlySpan<double> bounds)
    {
        if (bounds.Contains(double.PositiveInfinity))
            return double.PositiveInfinity;
        var total = model.FirstStageCost(plan);
        for (var s = 0; s < bounds.Length; s++)
            total += classes[s].Probability * bounds[s];
        return total;
    }

    /// <summary>
    /// Of the tests from a position on: the starting ones, those of feasibility, which take one evaluation, and the
    /// nearest others. Those found for the plan itself are never left out, so the search cannot repeat itself.
    /// </summary>
    private IEnumerable<PlanTest> Pending(double[] plan, int first, bool withFeasibility)
    {
        var nearest = new PriorityQueue<PlanTest, double>();
        for (var i = first; i < tests.Count; i++)
        {
            var test = tests[i];
            if (
                test.FoundFor is null
                || ReferenceEquals(test.FoundFor, plan)
                || (withFeasibility && !test.IsDistribution)
            )
            {
                yield return test;
            }
            else if (test.IsDistribution)
            {
                nearest.Enqueue(test, -Distance(plan, test.FoundFor));
                if (nearest.Count > NearestTests)
                    nearest.Dequeue();
            }
        }

        foreach (var (test, _) in nearest.UnorderedItems.OrderByDescending(item => item.Priority))
            yield return test;
    }
}
