namespace ResearchKit;

/// <summary>
/// A best-first master for a finite first stage. Any distribution P of a class gives every plan the lower bound
/// E_P[Q(x, ξ)], with no LP relaxation to weaken it. Plans wait in a queue by their bounds, and meet the distributions
/// found since their last turn only when they reach its front.
/// </summary>
internal sealed class SearchMaster : IMaster
{
    // A distribution tells most about the plans that resemble the one it was found for, so a plan meets only these.
    private const int NearestLessons = 8;
    private const int BatchSize = 64;

    private readonly CompiledModel model;
    private readonly IReadOnlyList<ClassRecourse> recourses;
    private readonly ScenarioClass[] classes;
    private readonly SolveContext context;
    private readonly List<double[]> plans;
    private readonly double[] classBounds;
    private readonly int[] lessonsSeen;
    private readonly PriorityQueue<int, (double Bound, int Plan)> queue = new();
    private readonly List<Lesson> lessons = [];
    private readonly HashSet<double[]> scenarios = new(ScenarioComparer.Instance);
    private int current = -1;

    public SearchMaster(CompiledModel model, IReadOnlyList<ClassRecourse> recourses, Criterion criterion, List<double[]> plans, SolveContext context)
    {
        (this.model, this.recourses, classes, this.plans, this.context) = (model, recourses, criterion.Classes, plans, context);
        (classBounds, lessonsSeen) = (new double[plans.Count * classes.Length], new int[plans.Count]);
        Array.Fill(classBounds, double.NegativeInfinity);
        queue.EnqueueRange(Enumerable.Range(0, plans.Count).Select(plan => (plan, (double.NegativeInfinity, plan))));
        foreach (var (s, each) in classes.Index())
            Add(s, each is AmbiguousClass { Set: var set } ? set.Member.Atoms : ((KnownClass)each).Atoms, isDistribution: true, source: null);
    }

    public int ScenarioCount => scenarios.Count;

    public int CutCount => 0;

    public IEnumerable<double[]> Required => scenarios;

    public Proposal Solve(ProgramLimits limits, double cutoff)
    {
        while (queue.TryPeek(out current, out var front) && front.Bound < cutoff)
        {
            if (limits.Deadline.HasPassed)
                return new Proposal(limits.Deadline.Reason, front.Bound);
            if (lessonsSeen[current] == lessons.Count)
                return new Proposal(SolveStatus.Optimal, front.Bound, plans[current]);

            // An evaluator has no basis whose history could make results depend on the number of threads.
            var batch = new List<int>();
            while (batch.Count < BatchSize && queue.TryPeek(out var plan, out front) && front.Bound < cutoff && lessonsSeen[plan] < lessons.Count)
                batch.Add(queue.Dequeue());
            var bounds = model.Hints.Evaluator is null ? [.. batch.Select(plan => Update(plan, cutoff))] : context.Map(batch.Count, i => Update(batch[i], cutoff));
            foreach (var (plan, bound) in batch.Zip(bounds).Where(at => at.Second < double.PositiveInfinity))
                queue.Enqueue(plan, (bound, plan));
        }

        return queue.TryPeek(out _, out var best) ? new Proposal(SolveStatus.Optimal, best.Bound) : new Proposal(SolveStatus.Infeasible, double.PositiveInfinity);
    }

    public MasterAdvice Advise(int classIndex) => MasterAdvice.None;

    public bool Learn(int classIndex, Finding finding, RecourseFunction function)
    {
        if (finding.Value <= classBounds[(current * classes.Length) + classIndex] + (1e-10 * Math.Abs(finding.Value)) && finding.IsFeasible)
            return false;
        classBounds[(current * classes.Length) + classIndex] = finding.Value;
        Add(classIndex, finding.Atoms, finding.IsFeasible, plans[current]);
        return true;
    }

    public void Dispose()
    {
    }

    private void Add(int classIndex, Atom[] atoms, bool isDistribution, double[]? source)
    {
        var merged = atoms.GroupBy(atom => atom.Scenario, (scenario, like) => (Scenario: scenario, Probability: like.Sum(atom => atom.Probability)), ScenarioComparer.Instance).ToArray();
        scenarios.UnionWith(merged.Select(atom => atom.Scenario));
        lessons.Add(new Lesson(classIndex, merged, isDistribution, source));
    }

    /// <summary>Brings a plan's bound up to date, or at least to the cutoff.</summary>
    private double Update(int index, double cutoff)
    {
        var plan = plans[index];
        var functions = new ScenarioValue?[classes.Length];
        var bounds = classBounds.AsSpan(index * classes.Length, classes.Length);
        foreach (var lesson in Pending(index))
        {
            if (Bound(plan, bounds) >= cutoff)
                break;
            var value = functions[lesson.Class] ??= ValueFunction(lesson.Class, plan);
            var mean = 0.0;
            for (var i = 0; i < lesson.Atoms.Length && mean < double.PositiveInfinity; i++)
                mean += lesson.Atoms[i].Probability * value(lesson.Atoms[i].Scenario);
            if (lesson.IsDistribution || double.IsInfinity(mean))
                bounds[lesson.Class] = Math.Max(bounds[lesson.Class], mean);
        }

        lessonsSeen[index] = lessons.Count;
        return Bound(plan, bounds);
    }

    private ScenarioValue ValueFunction(int classIndex, double[] plan)
    {
        var function = recourses[classIndex].At(plan);
        return function.HasEvaluator ? function.NewEvaluator() : scenario => function.Value(scenario.ToArray());
    }

    private double Bound(double[] plan, ReadOnlySpan<double> bounds)
    {
        var total = model.FirstStageCost(plan);
        for (var s = 0; s < bounds.Length; s++)
            total += classes[s].Probability * bounds[s];
        return bounds.Contains(double.PositiveInfinity) ? double.PositiveInfinity : total;
    }

    /// <summary>Of the lessons that a plan has not met: the starting ones, those of infeasibility, and the nearest others.</summary>
    private IEnumerable<Lesson> Pending(int index)
    {
        var (plan, nearest) = (plans[index], new PriorityQueue<Lesson, double>());
        for (var i = lessonsSeen[index]; i < lessons.Count; i++)
        {
            if (lessons[i] is not { IsDistribution: true, Source: { } source })
            {
                yield return lessons[i];
                continue;
            }

            var distance = 0.0;
            for (var j = 0; j < plan.Length; j++)
                distance += Math.Abs(plan[j] - source[j]);
            if (nearest.Count < NearestLessons)
                nearest.Enqueue(lessons[i], -distance);
            else
                nearest.EnqueueDequeue(lessons[i], -distance);
        }

        foreach (var (lesson, _) in nearest.UnorderedItems.OrderByDescending(item => item.Priority))
            yield return lesson;
    }

    /// <summary>A distribution of a class, or scenarios of it that some plan could not serve, and the plan it came from.</summary>
    private sealed record Lesson(int Class, (double[] Scenario, double Probability)[] Atoms, bool IsDistribution, double[]? Source);
}
