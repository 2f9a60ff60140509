namespace ResearchKit;

/// <summary>The last step of a solve: checks what a method claims, and finds the evidence for it.</summary>
internal sealed class Audit(UserView view, SolveContext context)
{
    public Conclusion Check(Ending ending, RunState state)
    {
        var conclusion = new Conclusion(ending.Status, ending.Message) { IsFinal = ending.IsFinal };
        var interruption = Ending.Of(context, () =>
        {
            conclusion = Examine(ending, state) ?? conclusion;
            return null;
        });
        return interruption is null ? conclusion : Interrupted(ending, interruption);
    }

    /// <summary>A claim that could not be checked is not made.</summary>
    private static Conclusion Interrupted(Ending ending, Ending interruption) =>
        new(interruption.Status, interruption.Message) { WithdrawsClaims = ending.Status == SolveStatus.Infeasible };

    private static Conclusion Refuted(string message) => new(SolveStatus.Failed, message) { WithdrawsClaims = true };

    private Conclusion? Examine(Ending ending, RunState state)
    {
        if (ending.Status == SolveStatus.Infeasible)
        {
            return ConflictSearch.Find(view.Scaled, ending.Required, context) is { } conflict
                ? new Conclusion(SolveStatus.Infeasible, $"{ending.Message} {conflict}", conflict)
                : Refuted("The master found no plan, but a second solver finds one for the same scenarios.");
        }

        if (state.Best is not { } best)
            return null;
        if (RowCheck.BrokenBy(view.Original.Model, view.Scaled, best.Plan) is { } row)
            return Refuted($"The solver's plan breaks the constraint '{row.Name}'. Shrink any big-M in it.");
        if (DistributionCheck.Objection(view.Scaled.Problem, best) is { } outside)
            return Refuted(outside);
        if (ending.Status is SolveStatus.Optimal or SolveStatus.Heuristic)
            HintCheck.Run(view, best, context);

        // A stopped solve has no time left for more LPs.
        var mayGoOn = ending.Status is not (SolveStatus.LimitReached or SolveStatus.Cancelled);
        return mayGoOn && PlanCheck.Objection(view, best, state.LowerBound, context) is { } objection
            ? Refuted(objection)
            : null;
    }
}
