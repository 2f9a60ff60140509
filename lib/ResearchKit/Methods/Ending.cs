namespace ResearchKit;

/// <summary>Why a solve ended.</summary>
internal sealed record Ending(SolveStatus Status, string Message)
{
    /// <summary>For an infeasible problem, scenarios that no plan can serve together.</summary>
    public IReadOnlyList<double[]> Required { get; private init; } = [];

    /// <inheritdoc cref="SolverException.IsFinal"/>
    public bool IsFinal { get; private init; }

    public static Ending Infeasible(IEnumerable<double[]> required) =>
        new(SolveStatus.Infeasible, "No plan is feasible.") { Required = [.. required] };

    /// <summary>Does some work of a solve, and turns a stop or numerical trouble on the way into its ending.</summary>
    public static Ending? Of(SolveContext context, Func<Ending?> work)
    {
        try
        {
            return work();
        }
        catch (OperationCanceledException) when (context.Deadline.MayHavePassed)
        {
            var reason = context.Deadline.Reason;
            return new Ending(
                reason,
                reason == SolveStatus.Cancelled ? "The solve was cancelled." : "The time limit was reached."
            );
        }
        catch (SolverException error)
        {
            return new Ending(SolveStatus.Failed, error.Message) { IsFinal = error.IsFinal };
        }
    }
}
