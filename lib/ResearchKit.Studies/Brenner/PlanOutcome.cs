namespace ResearchKit.Studies.Brenner;

/// <summary>A plan as the paper judges it.</summary>
/// <param name="Status">How its solve ended.</param>
/// <param name="Iterations">The iterations of the solve.</param>
/// <param name="Decisions">Its first-stage values.</param>
/// <param name="LowerBound">The master's last bound.</param>
/// <param name="Objective">Its cost in the worst scenario found: the paper's "upper bound".</param>
/// <param name="Gap">The relative distance between the proved bounds; infinite for a latent set.</param>
/// <param name="TestCost">
/// c·x plus the α-quantile of the recourse cost on the test samples: the paper's "value at risk".
/// </param>
/// <param name="CostCoverage">
/// The share of test samples that cost no more than <paramref name="Objective"/>. The promise (2) is α.
/// </param>
public sealed record PlanOutcome(
    SolveStatus Status,
    int Iterations,
    IReadOnlyList<double> Decisions,
    double LowerBound,
    double Objective,
    double Gap,
    double TestCost,
    double CostCoverage
)
{
    /// <summary>Tries a solution's plan on the test samples, with α = 0.95.</summary>
    public static PlanOutcome Of(
        Solution solution,
        IReadOnlyList<double[]> test,
        CancellationToken cancellationToken = default
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        return From(solution, Guard.NotNull(solution).Plan.Evaluate(test, null, cancellationToken), alpha: 0.95);
    }

    /// <summary>
    /// By how many percent this plan's test cost is below another's. Two plans that cost nothing tie.
    /// </summary>
    public double SavingOver(PlanOutcome baseline) =>
        Math.Abs(Guard.NotNull(baseline).TestCost - TestCost) < 1e-9 ? 0 : 100 * (1 - (TestCost / baseline.TestCost));

    internal static PlanOutcome From(Solution solution, Evaluation test, double alpha) =>
        new(
            solution.Status,
            solution.Iterations.Count,
            solution.Plan.Values,
            solution.LowerBound,
            solution.Objective,
            solution.Gap,
            test.ValueAtRisk(alpha),
            test.Objectives.Average(cost => IsWithin(cost, solution.Objective) ? 1.0 : 0)
        );

    internal static bool IsStop(SolveStatus status) => status is not (SolveStatus.Optimal or SolveStatus.Heuristic);

    internal bool IsStopped() => IsStop(Status);

    // A sample without a feasible recourse costs infinity, and breaks the promise.
    private static bool IsWithin(double cost, double promise) =>
        double.IsFinite(cost) && cost <= promise + (1e-9 * Math.Abs(cost));
}
