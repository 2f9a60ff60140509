namespace ResearchKit;

/// <summary>The outcome of a solve: why it ended, the best plan if there is one, and valid bounds.</summary>
public sealed class Solution
{
    private readonly Plan? plan;
    private readonly double objective;
    private readonly ObjectiveBounds bounds;
    private readonly Lazy<IReadOnlyList<WeightedScenario>> worstCase;

    internal Solution(
        Conclusion conclusion,
        Plan? plan,
        double objective,
        ObjectiveBounds bounds,
        Lazy<IReadOnlyList<WeightedScenario>> worstCase,
        Iteration[] iterations,
        SolveTimes times,
        Strategy strategy
    )
    {
        (Status, Message, Conflict) = conclusion;
        this.plan = plan;
        this.objective = objective;
        this.bounds = bounds;
        this.worstCase = worstCase;
        Iterations = iterations.AsReadOnly();
        Times = times;
        Strategy = strategy;
    }

    /// <summary>Why the solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>The same in words, with what to do about it.</summary>
    public string Message { get; }

    /// <summary>
    /// Whether there is a plan to read. If a stop came before any plan's worst case was proved, the plan is the one
    /// that looked best, and <see cref="Gap"/> is infinite.
    /// </summary>
    public bool HasPlan => plan is not null;

    /// <summary>The best plan.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public Plan Plan => plan ?? throw NoPlan();

    /// <summary>The best plan's objective under the criterion. It lies between the bounds.</summary>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public double Objective => HasPlan ? objective : throw NoPlan();

    /// <summary>A proved lower bound on the optimum; −∞ without one.</summary>
    public double LowerBound => bounds.Lower;

    /// <summary>A proved upper bound on the optimum; +∞ without one.</summary>
    public double UpperBound => bounds.Upper;

    /// <summary>The distance between the bounds, relative to the one that belongs to a plan.</summary>
    public double Gap => bounds.Gap;

    /// <summary>The worst distribution for the best plan. Under an expectation it is the given one.</summary>
    public IReadOnlyList<WeightedScenario> WorstCase => worstCase.Value;

    /// <summary>The record of each iteration.</summary>
    public IReadOnlyList<Iteration> Iterations { get; }

    /// <summary>The time per component.</summary>
    public SolveTimes Times { get; }

    /// <summary>
    /// The reductions, methods and solvers that ran, and those that were declined or never needed, each with its
    /// reason.
    /// </summary>
    public Strategy Strategy { get; }

    /// <summary>For an infeasible problem, the scenarios and constraints that show it; otherwise null.</summary>
    public Conflict? Conflict { get; }

    /// <inheritdoc cref="Plan.this[Expression]"/>
    public double this[Expression expression] => Plan[expression];

    /// <inheritdoc cref="Plan.this[VariableArray]"/>
    public double[] this[VariableArray variables] => Plan[variables];

    /// <summary>The status, the objective and the bounds.</summary>
    public override string ToString() =>
        HasPlan
            ? $"{Status}: objective {Words.Figure(objective)}, bounds {bounds}, {Iterations.Count} "
                + $"iteration{(Iterations.Count == 1 ? "" : "s")}"
            : $"{Status}: {Message}";

    private InvalidOperationException NoPlan() =>
        new($"There is no plan to read: the solve ended as {Status}. {Message}");
}
