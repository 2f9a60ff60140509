namespace ResearchKit;

/// <summary>The last step of a solve: checks what a method claims, and finds the evidence for it.</summary>
internal sealed class Audit(UserView view, SolveContext context)
{
    public Verdict Check(Ending ending, Candidate? best)
    {
        Conflict? conflict = null;
        var interruption = Ending.Of(context, () =>
        {
            if (ending.Status == SolveStatus.Infeasible)
                conflict = ConflictSearch.Find(view.Reduced.Model, ending.Required, context);
            if (ending.Status is SolveStatus.Optimal or SolveStatus.Heuristic && best is not null)
                HintCheck.Run(view, best, context);
            return null;
        });

        var (status, message) = interruption ?? ending;
        return new Verdict(status, conflict is null ? message : $"{message} {conflict}", conflict);
    }
}
