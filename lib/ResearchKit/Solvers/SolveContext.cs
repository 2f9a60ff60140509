namespace ResearchKit;

/// <summary>The solver, threads, deadline and journal shared by the parts of one solve.</summary>
internal sealed class SolveContext(Solver solver, int threads)
{
    /// <summary>For what a set works out about itself, which belongs to no solve and so has no chosen solver.</summary>
    public static SolveContext OfSetAlone => new(Solver.Highs, 1);

    public Solver Solver => solver;

    public ThreadBudget Threads { get; } = new(threads);

    public Journal Journal { get; init; } = new();

    public Deadline Deadline { get; set; }

    public ProgramLimits Limits => new(Deadline);

    /// <summary>An empty program whose solver is noted in the journal.</summary>
    /// <param name="purpose">What it is for, such as "the master".</param>
    /// <param name="logsLinearSolves">Whether the solver's own log covers its LPs too.</param>
    public MathProgram NewProgram(string purpose, bool logsLinearSolves = false) =>
        new(solver)
        {
            Purpose = purpose,
            Journal = Journal,
            LogsLinearSolves = logsLinearSolves,
        };

    /// <summary>
    /// The least value of a form over an LP without costs of its own; −∞ unless the solver finds an optimum.
    /// </summary>
    public double Least(MathProgram program, LinearForm form, bool keepsFeasibility = false)
    {
        var terms = form.Merged();
        terms.ForEach(term => program.SetCost(term.Column, term.Value));
        var result = program.Solve(Limits with { KeepsFeasibility = keepsFeasibility });
        terms.ForEach(term => program.SetCost(term.Column, 0));
        Deadline.ThrowIfPassed();
        return result.Status == SolveStatus.Optimal ? result.Objective : double.NegativeInfinity;
    }
}
