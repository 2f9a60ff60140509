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
        var (keys, atPlan) = (scenarios.Select(Key).ToArray(), AtPlan);
        int[] missing =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .Where(i => !Solved.ContainsKey(keys[i]))
                .DistinctBy(i => keys[i], ScenarioComparer.Instance),
        ];
        var found = recourse.Map(missing.Length, (lp, i) =>
            lp.Solve(atPlan, scenarios[missing[i]], Deadline) is { IsFeasible: true } result
                ? new Tangent(
                    result.Value,
                    atPlan.ScenarioGradient(result),
                    result.Duals.Aggregate(0.0, (most, dual) => Math.Max(most, Math.Abs(dual)))
                )
                : new Tangent(double.PositiveInfinity, [], 0)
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
            var (result, slope) = (lp.Solve(atPlan, scenarios[i], Deadline), new double[plan.Length]);
            if (result.IsFeasible)
                atPlan.AddPlanGradient(result, scenarios[i], 1, slope);
            return new Cut(result.Value, slope);
        });
    }

    /// <summary>The model's evaluator as a minimisation, for use on one thread.</summary>
    public RecourseEvaluator NewEvaluator() =>
        FromHint(recourse.Model.Hints.Evaluator!, nameof(RecourseHints.Evaluator));

    /// <summary>The model's relaxation as a minimisation, for use on one thread.</summary>
    public RecourseEvaluator NewRelaxation() =>
        FromHint(recourse.Model.Hints.Relaxation!, nameof(RecourseHints.Relaxation));

    /// <summary>Refuses hints that the LP contradicts at the likeliest scenarios of a finding.</summary>
    public void CheckHints(Finding finding)
    {
        var (hints, scale) = (recourse.Model.Hints, recourse.Model.Scale);
        foreach (
            var atom in (hints.Evaluator ?? hints.Relaxation) is null
                ? []
                : finding.Atoms.OrderByDescending(atom => atom.Probability).Take(10)
        )
        {
            var exact = Tangent(atom.Scenario).Value;
            void Check(string name, double own)
            {
                if (own != exact && !(Math.Abs(own - exact) <= 1e-5 * (1 + Math.Min(Math.Abs(own), Math.Abs(exact)))))
                    throw new InvalidOperationException(
                        $"The model's Hints.{name} gives {Expression.Format(scale * own)} where the recourse "
                            + $"LP gives {Expression.Format(scale * exact)}, in the scenario "
                            + $"({string.Join(", ", atom.Scenario.Select(Expression.Format))}). "
                            + "Correct the hint or remove it."
                    );
            }

            Check(nameof(hints.Evaluator), Value(atom.Scenario));
            Check(
                nameof(hints.Relaxation),
                hints.Relaxation is null ? exact : Math.Max(exact, NewRelaxation()(atom.Scenario))
            );
        }
    }

    private RecourseEvaluator FromHint(Func<IReadOnlyList<double>, RecourseEvaluator> hint, string name)
    {
        var (own, scale) = (hint(plan.AsReadOnly()), recourse.Model.Scale);
        return scenario =>
            (own(scenario) / scale) is var value && value > double.NegativeInfinity
                ? value
                : throw new InvalidOperationException(
                    $"The model's Hints.{name} returned {Expression.Format(scale * value)}. It must return a "
                        + $"number, or {(scale > 0 ? "+" : "-")}infinity where the recourse is infeasible."
                );
    }

    private double[] Key(double[] scenario) => Array.ConvertAll(AtPlan.Active, k => scenario[k]);
}
