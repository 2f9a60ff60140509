namespace ResearchKit;

public sealed partial class TwoStageModel
{
    /// <summary>
    /// Finds the best plan under the criterion. A limit or a cancellation returns the best plan and bounds so far.
    /// </summary>
    public Solution Solve(
        Criterion criterion,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var run = Decompose(criterion, options, cancellationToken);
        return run.Finish();
    }

    /// <summary>Starts the same solve as <see cref="Solve"/>, to be taken one iteration at a time.</summary>
    public Decomposition Decompose(
        Criterion criterion,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => new(Compile(), Guard.NotNull(criterion), options ?? new SolveOptions(), cancellationToken);

    /// <summary>
    /// Says how <see cref="Solve"/> would go about the problem, and why, without solving it. It refuses, as a solve
    /// would, an algorithm that does not suit the problem. It loads no solver and writes no log, so a missing Gurobi,
    /// or <see cref="SolveOptions.LogsSolvers"/> without a log, is refused only by the solve.
    /// </summary>
    public Strategy Explain(Criterion criterion, SolveOptions? options = null) =>
        new PlannedSolve(Compile(), Guard.NotNull(criterion), options ?? new SolveOptions()).Draft.AsPlanned();

    /// <summary>
    /// A plan from elsewhere, to be evaluated: one value for each first-stage variable, in the order of declaration.
    /// </summary>
    /// <exception cref="ArgumentException">The values break a bound or a first-stage constraint.</exception>
    public Plan CreatePlan(IReadOnlyList<double> values) =>
        Plan.Checked(CompileWithoutChanceConstraints(), Guard.Vector(values, nameof(values)));
}
