namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Classical C&amp;CG on a set whose exact adversary may not finish. The loop runs against a local search; then the
/// exact adversary has a limited time to bound the last plan's worst case.
/// </summary>
/// <param name="Solution">The loop's result, whose lower bound is proved.</param>
/// <param name="Proof">What the exact adversary showed of its plan.</param>
public sealed record Baseline(Solution Solution, Assessment Proof)
{
    // The loop's own absolute gap, without which a problem that costs nothing could never close.
    private const double AbsoluteGap = 1e-6;

    /// <summary>The relative distance between the two proved bounds.</summary>
    public double Gap => Between(Solution.LowerBound, Proof.UpperBound);

    /// <summary>Solves a model of costs over the set.</summary>
    public static Baseline Solve(
        TwoStageModel model,
        UncertaintySet set,
        TimeSpan proofLimit,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new SolveOptions();
        var solution = Guard
            .NotNull(model)
            .Solve(Criterion.WorstCase(set), WithLocalSearch(options), cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return new Baseline(
            solution,
            solution.Plan.Assess(Criterion.WorstCase(set), options with { TimeLimit = proofLimit }, cancellationToken)
        );
    }

    internal static SolveOptions WithLocalSearch(SolveOptions options) =>
        options with
        {
            Algorithm = options.Algorithm with { Pricing = Pricing.LocalSearch },
        };

    /// <summary>
    /// The second step alone, for a stored plan. Only its result depends on the machine's speed, so trials store it
    /// apart.
    /// </summary>
    internal static double ProvedGap(
        TwoStageModel model,
        UncertaintySet set,
        PlanOutcome plan,
        SolveOptions options,
        double seconds,
        CancellationToken cancellation
    ) =>
        Between(
            plan.LowerBound,
            model
                .CreatePlan(plan.Decisions)
                .Assess(
                    Criterion.WorstCase(set),
                    options with
                    {
                        TimeLimit = TimeSpan.FromSeconds(seconds),
                    },
                    cancellation
                )
                .UpperBound
        );

    private static double Between(double lower, double upper) =>
        double.IsFinite(upper)
            ? Math.Max(0, upper - lower - AbsoluteGap) / Math.Max(Math.Abs(upper), 1e-9)
            : double.PositiveInfinity;
}
