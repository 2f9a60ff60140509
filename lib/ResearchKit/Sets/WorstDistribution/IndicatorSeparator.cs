namespace ResearchKit;

/// <summary>
/// Separates for the function that is 1 at one marked scenario and 0 elsewhere, or without a mark 0 everywhere. Its
/// worst-case expectation answers questions about an ambiguity set alone.
/// </summary>
internal sealed class IndicatorSeparator(UncertaintySet support, double[]? marked, SolveContext context)
    : ISeparationProblem
{
    /// <summary>
    /// A distribution that gives the marked scenario a positive probability, if any does; null if the set is empty.
    /// </summary>
    /// <param name="set">The ambiguity set.</param>
    /// <param name="marked">The scenario, which must be among the starts.</param>
    /// <param name="starts">The first columns.</param>
    /// <param name="caller">The solver and deadline.</param>
    public static Finding? Maximise(AmbiguitySet set, double[]? marked, IEnumerable<Atom> starts, SolveContext caller)
    {
        var context = new SolveContext(caller.Solver, 1) { Deadline = caller.Deadline, Journal = caller.Journal };
        var separator = new IndicatorSeparator(set.Support, marked, context);
        using var generation = new ColumnGeneration(set, separator, context, confirmInfeasible: _ => null);
        generation.Add(starts);

        // Only the sign of the probability matters.
        var anyPositive = new Tolerance(Tolerances.PossibleProbability, Relative: 1e3);
        return SelectorSearch.BranchAndPrice(generation, anyPositive, prove: false);
    }

    public double[] Values(IReadOnlyList<double[]> scenarios) => [.. scenarios.Select(Value)];

    public Separated[] Separate(SeparationRequest[] requests, bool prove) => Array.ConvertAll(requests, Separate);

    private Separated Separate(SeparationRequest request)
    {
        // Where every value is zero so is every price, and no search is needed.
        if (marked is null)
            return new Separated([], Bound: 0);
        var point = support.Cheapest(request.Price, context);
        return Separated.Exactly(point, Value(point), request.Price);
    }

    private double Value(double[] scenario) => ScenarioComparer.Instance.Equals(scenario, marked) ? 1 : 0;
}
