namespace ResearchKit;

/// <summary>One run of a planned method on one solver, audited at its end.</summary>
internal sealed class Attempt : IDisposable
{
    private readonly SolveContext context;
    private readonly IRun run;

    public Attempt(PlannedSolve planned, Journal journal)
    {
        Planned = planned;
        context = new SolveContext(planned.Options.Solver, planned.Options.Threads) { Journal = journal };
        run = planned.Start(context);
    }

    public PlannedSolve Planned { get; }

    public UserView View => Planned.View;

    /// <summary>Null until it has ended.</summary>
    public Conclusion? Conclusion { get; private set; }

    public RunState State =>
        Conclusion is { WithdrawsClaims: true }
            ? run.State with
            {
                Best = null,
                LowerBound = double.NegativeInfinity,
            }
            : run.State;

    /// <summary>Its bounds on the minimised objective, in the user's unit, in which attempts can be compared.</summary>
    public (double Lower, double Upper) Bounds => (View.Unit * State.LowerBound, View.Unit * State.UpperBound);

    /// <summary>Takes one iteration, and returns the conclusion if it was the last.</summary>
    public Conclusion? Iterate(Deadline deadline, bool isLast)
    {
        context.Deadline = deadline;
        if (run.Iterate(isLast) is not { } ending)
            return null;
        Conclusion = new Audit(View, context).Check(ending, run.State);
        Dispose();
        return Conclusion;
    }

    /// <summary>Replaces the conclusion after a later check.</summary>
    public Conclusion Overrule(Conclusion conclusion) => Conclusion = conclusion;

    public void Dispose() => run.Dispose();
}
