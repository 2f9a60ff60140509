namespace ResearchKit;

/// <summary>
/// A best-first master for a finite first stage. Any distribution P of a class gives every plan the lower bound
/// E_P[Q(x, ξ)], with no LP relaxation to weaken it. Plans wait in a queue by their bounds, and meet the distributions
/// found since their last turn only when they reach its front. A plan is screened first, by the model's
/// relaxation or at each distribution's mean (Jensen), and meets the whole distributions only if it is still in front.
/// </summary>
internal sealed class SearchMaster : IMaster
{
    // A distribution tells most about the plans that resemble the one it was found for, so a plan meets only these.
    private const int NearestLessons = 8;
    private const int LargestBatch = 1_024;

    private readonly CompiledModel model;
    private readonly IReadOnlyList<ClassRecourse> recourses;
    private readonly ScenarioClass[] classes;
    private readonly SolveContext context;
    private readonly List<double[]> plans;
    private readonly double[] classBounds;
    private readonly int[] lessonsScreened;
    private readonly int[] lessonsSeen;
    private readonly PriorityQueue<int, (double Bound, int Plan)> queue = new();
    private readonly List<Lesson> lessons = [];
    private readonly HashSet<double[]> scenarios = new(ScenarioComparer.Instance);
    private readonly bool hasScreen;
    private int current = -1;

    public SearchMaster(
        CompiledModel model,
        IReadOnlyList<ClassRecourse> recourses,
        Criterion criterion,
        List<double[]> plans,
        SolveContext context
    )
    {
        (this.model, this.recourses, classes, this.plans, this.context) = (
            model,
            recourses,
            criterion.Classes,
            plans,
            context
        );
        (classBounds, lessonsSeen) = (new double[plans.Count * classes.Length], new int[plans.Count]);
        (lessonsScreened, hasScreen) = (
            new int[plans.Count],
            model.Hints.Relaxation is not null || classes.Index().Any(at => HasMeans(at.Index))
        );
        Array.Fill(classBounds, double.NegativeInfinity);
        queue.EnqueueRange(Enumerable.Range(0, plans.Count).Select(plan => (plan, (double.NegativeInfinity, plan))));
        foreach (var (s, each) in classes.Index())
            Add(
                s,
                each is AmbiguousClass { Set: var set } ? set.Member.Atoms : ((KnownClass)each).Atoms,
                isDistribution: true,
                source: null
            );
    }

    public int ScenarioCount => scenarios.Count;

    public int CutCount => 0;

    public IEnumerable<double[]> Required => scenarios;

    public Proposal Solve(ProgramLimits limits, double cutoff)
    {
        for (
            var batchSize = 2;
            queue.TryPeek(out current, out var front) && front.Bound < cutoff;
            batchSize = Math.Min(2 * batchSize, LargestBatch)
        )
        {
            if (limits.Deadline.HasPassed)
                return new Proposal(limits.Deadline.Reason, front.Bound);
            if (lessonsSeen[current] == lessons.Count)
                return new Proposal(SolveStatus.Optimal, front.Bound, plans[current]);

            // An evaluator has no basis whose history could make results depend on the number of threads.
            var batch = new List<int>();
            while (
                batch.Count < batchSize
                && queue.TryPeek(out var plan, out front)
                && front.Bound < cutoff
                && lessonsSeen[plan] < lessons.Count
            )
                batch.Add(queue.Dequeue());
            var bounds = model.Hints.Evaluator is null
                ? [.. batch.Select(plan => Update(plan, cutoff))]
                : context.Threads.Map(batch.Count, i => Update(batch[i], cutoff));
            foreach (var (plan, bound) in batch.Zip(bounds).Where(at => at.Second < double.PositiveInfinity))
                queue.Enqueue(plan, (bound, plan));
        }

        return queue.TryPeek(out _, out var best)
            ? new Proposal(SolveStatus.Optimal, best.Bound)
            : new Proposal(SolveStatus.Infeasible, double.PositiveInfinity);
    }

    public MasterAdvice Advise(int classIndex) => MasterAdvice.None;

    public bool Learn(int classIndex, Finding finding, RecourseFunction function)
    {
        if (
            finding.Value <= classBounds[(current * classes.Length) + classIndex] + (1e-10 * Math.Abs(finding.Value))
            && finding.IsFeasible
        )
            return false;
        classBounds[(current * classes.Length) + classIndex] = finding.Value;
        Add(classIndex, finding.Atoms, finding.IsFeasible, plans[current]);
        return true;
    }

    public void Dispose() { }

    private void Add(int classIndex, Atom[] atoms, bool isDistribution, double[]? source)
    {
        var merged = atoms
            .GroupBy(
                atom => atom.Scenario,
                (scenario, like) => (Scenario: scenario, Probability: like.Sum(atom => atom.Probability)),
                ScenarioComparer.Instance
            )
            .ToArray();
        scenarios.UnionWith(merged.Select(atom => atom.Scenario));
        var screen =
            isDistribution && HasMeans(classIndex)
                ? [(new Finding(FindingKind.Distribution, atoms, 0, 0).Mean(), 1)]
                : merged;
        lessons.Add(new Lesson(classIndex, merged, screen, isDistribution, source));
    }

    /// <summary>The mean must lie in the support, since a model's evaluator need not work outside it.</summary>
    private bool HasMeans(int classIndex) =>
        recourses[classIndex].IsConvex && classes[classIndex] is AmbiguousClass { Set.Support.IsDiscrete: false };

    /// <summary>Brings a plan's bound up to date, or at least to the cutoff.</summary>
    private double Update(int index, double cutoff)
    {
        var plan = plans[index];
        var functions = new RecourseEvaluator?[classes.Length];
        var bounds = classBounds.AsSpan(index * classes.Length, classes.Length);
        var screens = hasScreen && lessonsScreened[index] < lessons.Count;
        var met = screens ? lessonsScreened : lessonsSeen;
        foreach (var lesson in Pending(plan, met[index], withInfeasible: screens || !hasScreen))
        {
            if (Bound(plan, bounds) >= cutoff)
                break;
            var value = functions[lesson.Class] ??= ValueFunction(lesson.Class, plan, screens);
            var (atoms, mean) = (screens ? lesson.Screen : lesson.Atoms, 0.0);
            for (var i = 0; i < atoms.Length && mean < double.PositiveInfinity; i++)
                mean += atoms[i].Probability * value(atoms[i].Scenario);
            if (lesson.IsDistribution || double.IsInfinity(mean))
                bounds[lesson.Class] = Math.Max(bounds[lesson.Class], mean);
        }

        met[index] = lessons.Count;
        return Bound(plan, bounds);
    }

    private RecourseEvaluator ValueFunction(int classIndex, double[] plan, bool screens)
    {
        var function = recourses[classIndex].At(plan);
        return screens && model.Hints.Relaxation is not null ? function.NewRelaxation()
            : function.HasEvaluator ? function.NewEvaluator()
            : scenario => function.Value(scenario.ToArray());
    }

    private double Bound(double[] plan, ReadOnlySpan<double> bounds)
    {
        var total = model.FirstStageCost(plan);
        for (var s = 0; s < bounds.Length; s++)
            total += classes[s].Probability * bounds[s];
        return bounds.Contains(double.PositiveInfinity) ? double.PositiveInfinity : total;
    }

    /// <summary>
    /// Of the lessons from a position on: the starting ones, those of infeasibility, which take one evaluation, and
    /// the nearest others. Those found for the plan itself are never left out, so the search cannot repeat itself.
    /// </summary>
    private IEnumerable<Lesson> Pending(double[] plan, int first, bool withInfeasible)
    {
        var nearest = new PriorityQueue<Lesson, double>();
        for (var i = first; i < lessons.Count; i++)
        {
            if (
                lessons[i].Source is not { } source
                || ReferenceEquals(source, plan)
                || (withInfeasible && !lessons[i].IsDistribution)
            )
            {
                yield return lessons[i];
            }
            else if (lessons[i].IsDistribution)
            {
                nearest.Enqueue(lessons[i], -Distance(plan, source));
                if (nearest.Count > NearestLessons)
                    nearest.Dequeue();
            }
        }

        foreach (var (lesson, _) in nearest.UnorderedItems.OrderByDescending(item => item.Priority))
            yield return lesson;
    }

    private static double Distance(double[] plan, double[] other)
    {
        var distance = 0.0;
        for (var j = 0; j < plan.Length; j++)
            distance += Math.Abs(plan[j] - other[j]);
        return distance;
    }

    /// <summary>
    /// A distribution of a class, or scenarios of it that some plan could not serve, and the plan it came from.
    /// </summary>
    private sealed record Lesson(
        int Class,
        (double[] Scenario, double Probability)[] Atoms,
        (double[] Scenario, double Probability)[] Screen,
        bool IsDistribution,
        double[]? Source
    );
}
