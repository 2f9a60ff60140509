namespace ResearchKit;

/// <summary>The outcome of one sample average problem. Its status and bound speak of these samples only.</summary>
public sealed class SampleAverageSolution
{
    private readonly Plan? plan;

    internal SampleAverageSolution(SolveStatus status, Plan? plan, double bound, ProgramSize size, TimeSpan elapsed) =>
        (Status, this.plan, Bound, Size, Elapsed) = (status, plan, bound + 0.0, size, elapsed);

    /// <summary>Why the solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>Whether there is a plan to read.</summary>
    public bool HasPlan => plan is not null;

    /// <summary>The best plan.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public Plan Plan =>
        plan
        ?? throw new InvalidOperationException($"There is no plan to read: the sample average problem ended as {this}");

    /// <summary>The plan's objective.</summary>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public double Objective => Plan.FirstStageObjective;

    /// <summary>
    /// No plan has a better objective on these samples. It is infinite if nothing was proved, or if there is no such
    /// plan.
    /// </summary>
    public double Bound { get; }

    /// <summary>The MILP's size.</summary>
    public ProgramSize Size { get; }

    /// <summary>The time to build and solve it.</summary>
    public TimeSpan Elapsed { get; }

    /// <inheritdoc cref="Plan.this[Expression]"/>
    public double this[Expression expression] => Plan[expression];

    /// <inheritdoc cref="Plan.this[VariableArray]"/>
    public double[] this[VariableArray variables] => Plan[variables];

    /// <summary>The status with the objective, or with what to change.</summary>
    public override string ToString() =>
        $"{Status}: "
        + $"{(HasPlan ? $"objective {Words.Figure(Objective)}, bound {Words.Figure(Bound)}" : Advice(Status))}";

    internal static string Advice(SolveStatus status) =>
        status switch
        {
            SolveStatus.Infeasible =>
                "no plan meets enough of the samples. Raise the risk, or relax the other constraints.",
            SolveStatus.Unbounded =>
                "the objective has no limit. Bound the variables, or check the direction of the objective.",
            SolveStatus.Failed => "the solver had numerical trouble. "
                + "Tighten very wide variable bounds, which make large big-Ms, or rescale the model.",
            _ => "the solve was stopped before it found a plan. Allow it more time.",
        };
}
