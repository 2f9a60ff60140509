namespace ResearchKit;

/// <summary>The worst-case expectation of one function over an ambiguity set: Lu and Zeng's WCEV (4).</summary>
/// <param name="set">The set.</param>
/// <param name="search">Finds the worst distribution.</param>
/// <param name="separation">Finds its single scenarios.</param>
internal sealed class AmbiguityOracle(AmbiguitySet set, IDistributionSearch search, SeparationSetup separation)
    : IOracle
{
    private readonly PossibleScenarios possible = new(set);
    private readonly List<Finding> rounds = [];
    private Atom[] lastDistribution = [];
    private DistributionTask? task;

    /// <summary>Refinement C1: whether a search starts from the last plan's distribution.</summary>
    public bool ReusesScenarios { get; init; }

    /// <summary>Whether to keep <see cref="Current"/> up to date within a search, and to list its rounds.</summary>
    public bool KeepsRounds { get; init; }

    public Finding Current { get; private set; } = Finding.None;

    public IReadOnlyList<Finding> Rounds => rounds;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        Dispose();
        if (ReusesScenarios && Current.Kind == FindingKind.Distribution)
            lastDistribution = Current.Atoms;
        Current = Finding.None;

        var problem = separation.For(function, possible.Impossible);
        var generation = new ColumnGeneration(set, problem, function.Recourse.Context, scenario =>
            ConfirmInfeasible(function, scenario)
        );
        if (KeepsRounds && set.SelectorCount == 0)
            generation.OnRound = round => rounds.Add(Current = round);
        Atom[] starts = [.. set.Member.Atoms, .. advice.Scenarios, .. lastDistribution];
        task = new DistributionTask(function, problem, generation, possible, advice, starts, progress =>
            Current = progress
        );
    }

    public Finding Assess(OracleGoal goal)
    {
        var begun = task ?? throw new InvalidOperationException("No plan has been begun.");
        var isClosed =
            double.IsFinite(Current.Value) && Current.Bound - Current.Value <= goal.Tolerance.At(Current.Value) / 2;
        if (isClosed || !Current.IsFeasible)
            return Current;

        try
        {
            return Current = search.Search(begun, goal)
                ?? throw new SolverException(
                    "The ambiguity set is so thin that rounding errors leave it empty. Loosen its conditions a little."
                );
        }
        catch (ProofStoppedException stop)
        {
            KeepBoundOfStoppedProof(begun.Generation, stop.Bound);
            throw;
        }
    }

    public void Dispose() => task?.Generation.Dispose();

    /// <summary>Without conditions there is no price, so the program's bound is one on the worst case.</summary>
    private void KeepBoundOfStoppedProof(ColumnGeneration generation, double bound)
    {
        if (set.Rows.Length > 0 || generation.Columns.MaxBy(atom => atom.Value) is not { } worst)
            return;
        var proved = Math.Max(worst.Value, Math.Min(bound, Current.Bound));
        Current = new Finding(FindingKind.Distribution, [worst with { Probability = 1 }], worst.Value, proved);
    }

    /// <summary>Given a scenario without recourse, one that can occur; null if it cannot.</summary>
    private double[]? ConfirmInfeasible(RecourseFunction function, double[] scenario)
    {
        // The scenario that violates the rows most cuts off the most plans.
        if (separation.DeepensViolations && function.Recourse.IsConvex)
        {
            var deeper = AscentSeparator.Climb(function.Elastic, set.Support, scenario);
            if (double.IsInfinity(function.Value(deeper)) && possible.CanOccur(deeper, function.Recourse))
                return deeper;
        }

        return possible.CanOccur(scenario, function.Recourse) ? scenario : null;
    }
}
