namespace ResearchKit;

/// <summary>Q at a scenario, with its gradient in ξ and its largest dual. Both are empty where Q is +∞.</summary>
internal sealed record Tangent(double Value, double[] Gradient, double LargestDual);

/// <summary>Q(x, ·) for one plan and one class: the model's own evaluator if it has one, else remembered LP solves.</summary>
internal sealed class RecourseFunction(ClassRecourse recourse, double[] plan)
{
    private readonly Dictionary<double[], Tangent> solved = new(ScenarioComparer.Instance);
    private ScenarioValue? evaluator;

    public ClassRecourse Recourse => recourse;
    public double[] Plan => plan;
    public RecourseAtPlan AtPlan => field ??= new RecourseAtPlan(recourse.Model, plan, recourse.Varies);
    public RecourseFunction Elastic => field ??= recourse.Elastic.At(plan);
    public bool HasEvaluator => recourse.Model.Hints.Evaluator is not null;

    /// <summary>Every finite LP solve so far.</summary>
    public IEnumerable<Tangent> Seen => solved.Values.Where(tangent => double.IsFinite(tangent.Value));

    private Deadline Deadline => recourse.Context.Deadline;

    public double Value(double[] scenario) => HasEvaluator ? (evaluator ??= NewEvaluator())(scenario) : Tangent(scenario).Value;

    public double[] Values(IReadOnlyList<double[]> scenarios) => HasEvaluator ? [.. scenarios.Select(Value)] : [.. Tangents(scenarios).Select(tangent => tangent.Value)];

    public Tangent Tangent(double[] scenario) => solved.TryGetValue(Key(scenario), out var known) ? known : Tangents([scenario])[0];

    public Tangent[] Tangents(IReadOnlyList<double[]> scenarios)
    {
        var (keys, atPlan) = (scenarios.Select(Key).ToArray(), AtPlan);
        int[] missing = [.. Enumerable.Range(0, keys.Length).Where(i => !solved.ContainsKey(keys[i])).DistinctBy(i => keys[i], ScenarioComparer.Instance)];
        var found = recourse.Map(missing.Length, (lp, i) => lp.Solve(atPlan, scenarios[missing[i]], Deadline) is { IsFeasible: true } result
            ? new Tangent(result.Value, atPlan.ScenarioGradient(result), result.Duals.Aggregate(0.0, (most, dual) => Math.Max(most, Math.Abs(dual))))
            : new Tangent(double.PositiveInfinity, [], 0));
        for (var i = 0; i < missing.Length; i++)
            solved[keys[missing[i]]] = found[i];
        return Array.ConvertAll(keys, key => solved[key]);
    }

    /// <summary>The Benders cut of each scenario; its value is +∞ where the recourse is infeasible.</summary>
    public Cut[] Cuts(IReadOnlyList<double[]> scenarios)
    {
        var atPlan = AtPlan;
        return recourse.Map(scenarios.Count, (lp, i) =>
        {
            var (result, slope) = (lp.Solve(atPlan, scenarios[i], Deadline), new double[plan.Length]);
            if (result.IsFeasible)
                atPlan.AddPlanGradient(result, scenarios[i], 1, slope);
            return new Cut(result.Value, slope);
        });
    }

    /// <summary>The model's evaluator as a minimisation, for use on one thread.</summary>
    public ScenarioValue NewEvaluator()
    {
        var (own, sign) = (recourse.Model.Hints.Evaluator!(plan.AsReadOnly()), recourse.Model.Sign);
        return scenario => (sign * own(scenario)) is var value && value > double.NegativeInfinity
            ? value
            : throw new InvalidOperationException($"The model's Hints.Evaluator returned {Expression.Format(sign * value)}. It must return the recourse value, or {(sign > 0 ? "+" : "-")}infinity where the recourse is infeasible.");
    }

    /// <summary>Refuses an evaluator that disagrees with the LP at the likeliest scenarios of a finding.</summary>
    public void CheckEvaluator(Finding finding)
    {
        foreach (var scenario in HasEvaluator ? finding.Atoms.OrderByDescending(atom => atom.Probability).Take(10).Select(atom => atom.Scenario) : [])
        {
            var (own, exact, sign) = (Value(scenario), Tangent(scenario).Value, recourse.Model.Sign);
            if (own != exact && !(Math.Abs(own - exact) <= 1e-5 * (1 + Math.Min(Math.Abs(own), Math.Abs(exact)))))
                throw new InvalidOperationException($"The model's Hints.Evaluator gives {Expression.Format(sign * own)} where the recourse LP gives {Expression.Format(sign * exact)}, in the scenario ({string.Join(", ", scenario.Select(Expression.Format))}). Correct the evaluator or remove it.");
        }
    }

    private double[] Key(double[] scenario) => Array.ConvertAll(AtPlan.Active, k => scenario[k]);
}
