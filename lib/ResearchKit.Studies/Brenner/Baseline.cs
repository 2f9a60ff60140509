namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Classical C&amp;CG on a set whose exact adversary may not finish. The loop runs against a local search; then the
/// exact adversary has a limited time to bound the last plan's worst case.
/// </summary>
/// <param name="Solution">The loop's result, whose lower bound is proved.</param>
/// <param name="Proof">What the exact adversary showed of its plan.</param>
public sealed record Baseline(Solution Solution, Assessment Proof)
{
    /// <summary>The relative distance between the two proved bounds.</summary>
    public double Gap => double.IsFinite(Proof.UpperBound) ? Math.Max(0, Proof.UpperBound - Solution.LowerBound) / Math.Max(Math.Abs(Proof.UpperBound), 1e-9) : double.PositiveInfinity;

    /// <summary>Solves a model of costs over the set.</summary>
    public static Baseline Solve(TwoStageModel model, UncertaintySet set, TimeSpan proofLimit, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var (criterion, exact) = (Criterion.WorstCase(set), options ?? new SolveOptions());
        var solution = Guard.NotNull(model).Solve(criterion, WithLocalSearch(exact), cancellationToken);
        return Prove(solution, criterion, exact, proofLimit, cancellationToken);
    }

    /// <summary>Tries the plan on the test samples.</summary>
    public PlanOutcome Outcome(IReadOnlyList<double[]> test, CancellationToken cancellationToken = default) => PlanOutcome.Of(Solution, test, cancellationToken) with { Gap = Gap };

    internal static SolveOptions WithLocalSearch(SolveOptions options) => options with { Algorithm = options.Algorithm with { Pricing = Pricing.LocalSearch } };

    internal static Baseline Prove(Solution solution, Criterion criterion, SolveOptions options, TimeSpan limit, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new Baseline(solution, solution.Plan.Assess(criterion, options with { TimeLimit = limit }, cancellation));
    }
}
