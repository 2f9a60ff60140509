namespace ResearchKit;

/// <summary>The best validated plan, and confidence bounds on the optimum under the sampler's distribution.</summary>
public sealed class ChanceSolution
{
    private readonly Plan? plan;
    private readonly ObjectiveBounds bounds;

    internal ChanceSolution(
        ChanceStatus status,
        string message,
        Plan? plan,
        Replication? best,
        ObjectiveBounds bounds,
        Replication[] replications,
        TimeSpan elapsed
    ) =>
        (Status, Message, this.plan, Best, this.bounds, Replications, Elapsed) = (
            status,
            message,
            plan,
            best,
            bounds,
            replications.AsReadOnly(),
            elapsed
        );

    /// <summary>Why the run ended.</summary>
    public ChanceStatus Status { get; }

    /// <summary>The same in words, with what to change.</summary>
    public string Message { get; }

    /// <summary>Whether a plan passed validation.</summary>
    public bool HasPlan => plan is not null;

    /// <summary>The best plan that passed validation.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public Plan Plan =>
        plan ?? throw new InvalidOperationException($"There is no plan to read: the run ended as {Status}. {Message}");

    /// <summary>That plan's objective: one of the two bounds.</summary>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public double Objective => Plan.FirstStageObjective;

    /// <summary>The problem that gave the plan, with its estimated risks; null without a plan.</summary>
    public Replication? Best { get; }

    /// <summary>A lower bound on the optimum, with confidence 1 − β; −∞ if none was obtained.</summary>
    public double LowerBound => bounds.Lower;

    /// <summary>An upper bound on the optimum, with confidence 1 − β; +∞ if none was obtained.</summary>
    public double UpperBound => bounds.Upper;

    /// <summary>
    /// The distance between the bounds, relative to the plan's objective. It is negative if they cross, when one of
    /// them is wrong.
    /// </summary>
    public double Gap => bounds.Gap;

    /// <summary>Every problem that was started, in order.</summary>
    public IReadOnlyList<Replication> Replications { get; }

    /// <summary>The time of the whole run.</summary>
    public TimeSpan Elapsed { get; }

    /// <inheritdoc cref="Plan.this[Expression]"/>
    public double this[Expression expression] => Plan[expression];

    /// <inheritdoc cref="Plan.this[VariableArray]"/>
    public double[] this[VariableArray variables] => Plan[variables];

    /// <summary>The status, the bounds and the message.</summary>
    public override string ToString() => $"{Status}: bounds {bounds}. {Message}";
}
