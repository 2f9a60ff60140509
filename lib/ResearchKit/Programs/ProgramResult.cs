namespace ResearchKit;

/// <summary>How one solver call ended, and what it found.</summary>
/// <param name="Status">Never <see cref="SolveStatus.Heuristic"/>.</param>
/// <param name="Objective">The value of <paramref name="Values"/>; +∞ without them.</param>
/// <param name="Bound">A proved lower bound; −∞ without one.</param>
/// <param name="Values">The best feasible point, if any.</param>
/// <param name="Duals">For an optimal LP, the derivative of the optimum in each row's active side.</param>
internal sealed record ProgramResult(
    SolveStatus Status,
    double Objective,
    double Bound,
    double[]? Values,
    double[]? Duals
)
{
    /// <summary>The nodes that a search took, as a measure of its effort.</summary>
    public long NodeCount { get; init; }

    /// <summary>A result without a solution, whose bound says no more than its status.</summary>
    public static ProgramResult Without(SolveStatus status)
    {
        var bound = status == SolveStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity;
        return WithBoundOnly(status, bound);
    }

    public static ProgramResult WithBoundOnly(SolveStatus status, double bound) =>
        new(status, double.PositiveInfinity, bound, null, null);

    public double[] Point => Values ?? throw new SolverException($"The solver ended as {Status} without a solution.");

    public double[] RowDuals => Duals ?? throw new SolverException($"The solver ended as {Status} without duals.");

    /// <summary>Passes a conclusive result through, and raises any other.</summary>
    public ProgramResult OrThrow(string what) =>
        Status switch
        {
            SolveStatus.LimitReached or SolveStatus.Cancelled => throw new OperationCanceledException(),
            SolveStatus.Failed => throw new SolverException(
                $"The solver had numerical trouble with {what}. "
                    + "Rescale the model so that its coefficients span fewer orders of magnitude."
            ),
            _ => this,
        };

    public ProgramResult OptimalOrThrow(string what) =>
        OrThrow(what).Status == SolveStatus.Optimal
            ? this
            : throw new SolverException(
                $"The solver found {what} {Status.ToString().ToLowerInvariant()}, which only rounding errors "
                    + "can cause. Rescale the model."
            );
}
