namespace ResearchKit;

/// <summary>
/// The worst-case expectation of one function over an ambiguity set, Lu and Zeng's WCEV (4), by the algorithm's oracle.
/// A scenario without recourse ends the search if it can occur, and is stepped around from then on if it cannot.
/// </summary>
internal sealed class AmbiguityOracle(AmbiguitySet set, Algorithm algorithm) : IOracle
{
    private readonly HashSet<double[]> impossible = new(ScenarioComparer.Instance);
    private readonly Dictionary<double[], bool> canOccur = new(ScenarioComparer.Instance);
    private State? state;
    private Atom[] previous = [];

    public Finding Current { get; private set; } = Finding.None;

    /// <summary>Whether to keep <see cref="Current"/> up to date within a search, and to list its rounds.</summary>
    public bool IsWatched { get; init; }

    public List<Finding> Rounds { get; } = [];

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        Dispose();
        previous = Current.Kind == FindingKind.Distribution ? Current.Atoms : previous;
        Current = Finding.None;
        var adversary = Adversary.For(function, set.Support, algorithm.Pricing, impossible);
        var generation = new ColumnGeneration(set, adversary, function.Recourse.Context, scenario =>
            ConfirmInfeasible(function, scenario)
        );
        if (set.SelectorCount == 0 && IsWatched)
            generation.OnRound = Record;
        state = new State(function, adversary, generation, advice);
    }

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        var (function, adversary, generation, advice) = state
            ?? throw new InvalidOperationException("No plan has been begun.");
        if (
            !Current.IsFeasible
            || Current.Bound - Current.Value <= tolerance.At(Current.Value) / 2 && double.IsFinite(Current.Value)
        )
            return Current;
        if (algorithm.Oracle == Oracle.MasterPrices && advice.Multipliers is { } multipliers)
            return Current = AtMasterPrices(adversary, function, advice, multipliers, tolerance);

        generation.Add([.. set.Member.Atoms, .. advice.Scenarios, .. algorithm.ReuseScenarios ? previous : []]);
        try
        {
            return Current = algorithm.Oracle switch
            {
                Oracle.MasterPrices => generation.Restricted(),
                Oracle.FiniteProgram => FiniteProgramOracle.Solve(generation, function, tolerance, finding =>
                    Current = finding
                ),
                Oracle.ColumnGeneration when set.SelectorCount > 0 => SelectorSearch.Alternate(generation, tolerance),
                _ => SelectorSearch.BranchAndPrice(generation, tolerance, prove),
            }
                ?? throw new SolverException(
                    "The ambiguity set is so thin that rounding errors leave it empty. Loosen its conditions a little."
                );
        }
        catch (ProofStoppedException stop)
            when (set.Rows.Length == 0 && generation.Columns.MaxBy(atom => atom.Value) is { } worst)
        {
            // Without conditions there is no price, so the program's bound is one on the worst case.
            Current = new Finding(
                FindingKind.Distribution,
                [worst with { Probability = 1 }],
                worst.Value,
                Math.Max(worst.Value, Math.Min(stop.Bound, Current.Bound))
            );
            throw;
        }
    }

    public void Dispose() => state?.Generation.Dispose();

    /// <summary>
    /// The subproblem of basic C&amp;CG and basic Benders: one exact maximiser for each group at the master's β, whose
    /// values give the bound β·γ + Σ_g max (Q − price).
    /// </summary>
    private Finding AtMasterPrices(
        ISeparationProblem adversary,
        RecourseFunction function,
        MasterAdvice advice,
        double[] multipliers,
        Tolerance tolerance
    )
    {
        MomentFunction[] prices = [.. Enumerable.Range(0, set.GroupCount).Select(g => set.Price(g, multipliers))];
        var latest = set
            .Member.Atoms.Concat(advice.Scenarios)
            .GroupBy(atom => atom.Group)
            .OrderBy(group => group.Key)
            .Select(group => group.Last());
        Atom[] best =
        [
            .. latest.Select(atom =>
                atom with
                {
                    Probability = 1.0 / set.GroupCount,
                    Value = function.Value(atom.Scenario),
                }
            ),
        ];
        double Gain(Atom atom) => atom.Value - prices[atom.Group].At(atom.Scenario);
        var bounds = new double[best.Length];

        // A search first raises the value to be beaten, on which the proof's bounds depend.
        var proves = algorithm.Pricing != Pricing.Fastest;
        for (
            int[] open = [.. Enumerable.Range(0, best.Length)];
            open.Length > 0 && best.All(atom => double.IsFinite(atom.Value));
            proves = true
        )
        {
            var allowed = 0.9 * tolerance.At(best.Average(atom => atom.Value));
            var answers = adversary.Separate(
                [.. open.Select(g => new SeparationRequest(prices[g], Gain(best[g]), allowed, [best[g].Scenario]))],
                proves
            );
            var unsettled = new List<int>();
            foreach (var (g, answer) in open.Zip(answers))
            {
                var (before, known) = (best[g], impossible.Count);
                foreach (var found in answer.Points.Select(at => before with { Scenario = at.Point, Value = at.Value }))
                    best[g] = Gain(found) > Gain(best[g]) && CanOccur(found.Scenario, function) ? found : best[g];
                bounds[g] = Math.Max(answer.Bound, Gain(best[g]));
                if (
                    !(bounds[g] <= Gain(best[g]) + allowed)
                    && (!proves || best[g] != before || impossible.Count > known)
                )
                    unsettled.Add(g);
            }

            open = [.. unsettled];
        }

        if (Array.Find(best, atom => double.IsInfinity(atom.Value)) is { } culprit)
            return Finding.InfeasibleAt(culprit);
        var bound = bounds.Average() + set.Rows.Select((row, i) => row.Bound * row.Admissible(multipliers[i])).Sum();

        // Without conditions the maximiser is itself the worst distribution.
        return set.Rows.Length == 0
            ? new Finding(FindingKind.Distribution, best, best[0].Value, bound)
            : new Finding(FindingKind.Maximisers, best, double.NegativeInfinity, bound);
    }

    private void Record(Finding round) => Rounds.Add(Current = round);

    private double[]? ConfirmInfeasible(RecourseFunction function, double[] scenario)
    {
        // The scenario that violates the rows most cuts off the most plans.
        if (algorithm.Pricing == Pricing.Fastest && function.Recourse.IsConvex)
        {
            var (deeper, _) = LocalAscent.Climb(
                function.Elastic,
                set.Support,
                MomentFunction.Zero(scenario.Length),
                scenario
            );
            if (double.IsInfinity(function.Value(deeper)) && CanOccur(deeper, function))
                return deeper;
        }

        return CanOccur(scenario, function) ? scenario : null;
    }

    private bool CanOccur(double[] scenario, RecourseFunction function)
    {
        if (!canOccur.TryGetValue(scenario, out var can))
            canOccur[scenario] = can = SupportOracle.CanOccur(set, scenario, function.Recourse.Context);
        if (!can && !(set.HasCandidates && (set.Support.IsDiscrete || function.Recourse.IsConvex)))
            throw new SolverException(
                "The ambiguity set's conditions give part of its continuous support probability zero, and the "
                    + "recourse is infeasible there. Shrink the support to the part that can occur."
            );
        if (!can)
            impossible.Add(scenario);
        return can;
    }

    private sealed record State(
        RecourseFunction Function,
        ISeparationProblem Adversary,
        ColumnGeneration Generation,
        MasterAdvice Advice
    );
}
