namespace ResearchKit;

/// <summary>
/// Q(x, ·) for one plan and one class: the model's own evaluator if it has one, else remembered LP solves.
/// </summary>
internal sealed class RecourseFunction(ClassRecourse recourse, double[] plan)
{
    private const int LeastSweptScenarios = 1_000;

    private RecourseEvaluator? evaluator;

    public ClassRecourse Recourse => recourse;
    public double[] Plan => plan;
    public RecourseAtPlan AtPlan => field ??= new RecourseAtPlan(recourse.Model, plan, recourse.Varies);
    public RecourseFunction Elastic => field ??= recourse.Elastic.At(plan);
    public bool HasEvaluator => recourse.Model.Hints.Evaluator is not null;

    /// <summary>Every finite LP solve so far.</summary>
    public IEnumerable<Tangent> Seen => Solved.Values.Where(tangent => double.IsFinite(tangent.Value));

    private Dictionary<double[], Tangent> Solved => field ??= new(ScenarioComparer.Instance);

    private Deadline Deadline => recourse.Context.Deadline;

    public double Value(double[] scenario) =>
        HasEvaluator ? (evaluator ??= NewEvaluator())(scenario) : Tangent(scenario).Value;

    public double[] Values(IReadOnlyList<double[]> scenarios) =>
        HasEvaluator ? [.. scenarios.Select(Value)] : [.. Tangents(scenarios).Select(tangent => tangent.Value)];

    /// <summary>
    /// As <see cref="Values"/>, but a long list is matched to the few bases that recur in it, and is not remembered.
    /// </summary>
    public double[] ValuesOfMany(IReadOnlyList<double[]> scenarios)
    {
        if (HasEvaluator || !recourse.IsConvex || scenarios.Count < LeastSweptScenarios)
            return Values(scenarios);
        using var sweep = new ScenarioSweep(
            recourse,
            [.. scenarios.Select(scenario => new Atom(scenario, 0, 1))],
            takesShortcuts: true
        );
        return sweep.Run(plan, bundleCount: 0, mostLanes: 1).Values;
    }

    public Tangent Tangent(double[] scenario) =>
        Solved.TryGetValue(Key(scenario), out var known) ? known : Tangents([scenario])[0];

    public Tangent[] Tangents(IReadOnlyList<double[]> scenarios)
    {
        var keys = scenarios.Select(Key).ToArray();
        var atPlan = AtPlan;
        int[] missing =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .Where(i => !Solved.ContainsKey(keys[i]))
                .DistinctBy(i => keys[i], ScenarioComparer.Instance),
        ];
        var found = recourse.Map(missing.Length, (lp, i) =>
            TangentOf(lp.Solve(atPlan, scenarios[missing[i]], Deadline), atPlan)
        );
        for (var i = 0; i < missing.Length; i++)
            Solved[keys[missing[i]]] = found[i];
        return Array.ConvertAll(keys, key => Solved[key]);
    }

    /// <summary>The Benders cut of each scenario; its value is +∞ where the recourse is infeasible.</summary>
    public Cut[] Cuts(IReadOnlyList<double[]> scenarios)
    {
        var atPlan = AtPlan;
        return recourse.Map(scenarios.Count, (lp, i) =>
        {
            var result = lp.Solve(atPlan, scenarios[i], Deadline);
            var slope = new double[plan.Length];
            if (result.IsFeasible)
                atPlan.AddPlanGradient(result, scenarios[i], 1, slope);
            return new Cut(result.Value, slope);
        });
    }

    /// <summary>The scenarios, those whose rows the plan violates most first.</summary>
    public IEnumerable<double[]> ByViolation(double[][] scenarios) =>
        scenarios
            .Zip(Elastic.Values(scenarios), (scenario, violation) => (scenario, violation))
            .OrderByDescending(at => at.violation)
            .Select(at => at.scenario);

    /// <summary>The model's evaluator, for use on one thread.</summary>
    public RecourseEvaluator NewEvaluator() => recourse.Model.Hints.Evaluator!(plan.AsReadOnly());

    private static Tangent TangentOf(RecourseResult result, RecourseAtPlan atPlan)
    {
        if (!result.IsFeasible)
            return new Tangent(double.PositiveInfinity, [], 0);

        // A MILP has no duals. Only listed scenarios can have one, and nothing climbs among those.
        if (atPlan.Model.HasIntegerRecourse)
            return new Tangent(result.Value, [], 0);
        var largestDual = result.Duals.Aggregate(0.0, (most, dual) => Math.Max(most, Math.Abs(dual)));
        return new Tangent(result.Value, atPlan.ScenarioGradient(result), largestDual);
    }

    /// <summary>Scenarios that agree where it matters at this plan share one solve.</summary>
    private double[] Key(double[] scenario) => Array.ConvertAll(AtPlan.Active, k => scenario[k]);
}
