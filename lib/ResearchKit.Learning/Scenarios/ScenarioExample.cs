namespace ResearchKit.Learning;

/// <summary>One solved subproblem, from which a <see cref="ScenarioGenerator"/> learns.</summary>
/// <param name="Request">The plan, the set and the kind of subproblem.</param>
/// <param name="WorstCase">Its worst distribution.</param>
public sealed record ScenarioExample(ScenarioRequest Request, IReadOnlyList<WeightedScenario> WorstCase)
{
    /// <summary>
    /// Solves a model under one ambiguity set, and returns an example for each plan that the loop tried: the worst
    /// distribution for its cost or, if it is infeasible, for its violation.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="set">The set.</param>
    /// <param name="options">By default C&amp;CG-DRO's subproblems, with the fastest master and pricing.</param>
    /// <param name="cancellationToken">Stops the solve, and then throws.</param>
    public static IReadOnlyList<ScenarioExample> Collect(
        TwoStageModel model,
        AmbiguitySet set,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new SolveOptions
        {
            Algorithm = Algorithm.CcgDro with { Master = Master.Automatic, Pricing = Pricing.Fastest },
        };
        var criterion = Criterion.WorstCaseExpectation(set);
        List<ScenarioExample> examples = [];
        foreach (var iteration in Guard.NotNull(model).Solve(criterion, options, cancellationToken).Iterations)
        {
            if (iteration is not { Plan: { } plan, WorstCase.Count: > 0 })
                continue;
            var isInfeasible = iteration.WorstCase.Any(scenario => double.IsInfinity(scenario.Objective));
            examples.Add(
                new(
                    new ScenarioRequest(plan, set, isInfeasible),
                    isInfeasible
                        ? plan.AssessViolation(criterion, options, cancellationToken).WorstCase
                        : iteration.WorstCase
                )
            );
        }

        cancellationToken.ThrowIfCancellationRequested();
        return LastOfEachPlan(examples);
    }

    /// <summary>A plan may be searched first and proved later.</summary>
    internal static ScenarioExample[] LastOfEachPlan(IEnumerable<ScenarioExample> examples) =>
        [
            .. examples
                .GroupBy(example => example.Request.Plan.Values.ToArray(), ScenarioComparer.Instance)
                .Select(visits => visits.Last()),
        ];
}
