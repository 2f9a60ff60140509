namespace ResearchKit;

/// <summary>
/// Questions about an ambiguity set alone, answered by column generation on the indicator of one scenario.
/// </summary>
internal sealed class SupportOracle(UncertaintySet support, double[]? marked, SolveContext context) : ISeparationProblem
{
    // Below this a probability cannot be told from a rounding error of the arithmetic.
    private const double LeastProbability = 1e-15;

    /// <summary>One distribution of the set, or null if it is empty.</summary>
    public static Finding? FindMember(AmbiguitySet set)
    {
        if (set.Support is LatentSet latent)
            return new Finding(FindingKind.Distribution, [new Atom(latent.Center, 0, 1, 0)], 0, 0);

        // The highest corner is the worst case of many models, which makes it a good first scenario.
        double[][] starts =
            set.Samples.Length > 0
                ? set.Samples
                :
                [
                    set.Support.Cheapest(
                        MomentFunction.Linear([.. set.Support.Varies.Select(varies => varies ? -1.0 : 0)]),
                        SolveContext.OfSetAlone
                    ),
                ];
        return
            Maximise(set, null, starts.Select((start, g) => new Atom(start, g, 0)), SolveContext.OfSetAlone)
                is { } member
            ? member with
            {
                Unused = [],
            }
            : null;
    }

    /// <summary>
    /// Whether some distribution of the set gives the scenario a positive probability, however small. One that owes
    /// itself to the LP's tolerance is told apart by breaking a condition about as much as the scenario strains it.
    /// </summary>
    public static bool CanOccur(AmbiguitySet set, double[] scenario, SolveContext context)
    {
        if (set.ReachesAllOfSupport)
            return true;
        if (
            Maximise(
                set,
                scenario,
                [.. set.Member.Atoms, .. Enumerable.Range(0, set.GroupCount).Select(g => new Atom(scenario, g, 0))],
                context
            )
            is not { Value: > LeastProbability } found
        )
            return false;
        Atom[] atoms = [.. found.Atoms, .. found.Unused.Where(atom => atom.Probability > 0)];
        double Excess(MomentRow row, Func<Atom, bool> counts) =>
            atoms
                .Where(counts)
                .Sum(atom => atom.Probability * (row.For(atom.Group).At(atom.Scenario) - row.BoundAt(found.Selection)));
        var strain = set.Rows.Max(row => Math.Abs(Excess(row, atom => atom.Value > 0)));
        var broken = set.Rows.Max(row => row.IsEquality ? Math.Abs(Excess(row, _ => true)) : Excess(row, _ => true));
        return found.Value > 1e-4 || broken <= 1e-3 * strain;
    }

    public double[] Values(IReadOnlyList<double[]> scenarios) => [.. scenarios.Select(Value)];

    public Separated[] Separate(SeparationRequest[] requests, bool prove) => Array.ConvertAll(requests, request =>
        {
            var point = support.Cheapest(request.Price, context);
            return Separated.Exactly(point, Value(point), request.Price);
        });

    private static Finding? Maximise(AmbiguitySet set, double[]? marked, IEnumerable<Atom> starts, SolveContext caller)
    {
        var context = new SolveContext(caller.Solver, 1) { Deadline = caller.Deadline, Journal = caller.Journal };
        using var generation = new ColumnGeneration(set, new SupportOracle(set.Support, marked, context), context, _ =>
            null
        );
        generation.Add(starts);

        // Only the sign of the probability matters.
        return SelectorSearch.BranchAndPrice(generation, new Tolerance(LeastProbability, Relative: 1e3), prove: false);
    }

    private double Value(double[] scenario) => ScenarioComparer.Instance.Equals(scenario, marked) ? 1 : 0;
}
