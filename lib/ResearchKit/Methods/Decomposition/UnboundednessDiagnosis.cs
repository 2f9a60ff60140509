namespace ResearchKit;

/// <summary>
/// What the loop does when its master has no optimum. That says nothing of the problem, since scenarios to come may
/// bound it. So after a few such masters the <see cref="Recession"/> problem is solved: its optimum either proves the
/// problem unbounded, or its scenarios bound the master. Where there is no such problem, the loop goes on for
/// as long as the master is being refined.
/// </summary>
internal sealed class UnboundednessDiagnosis(DecompositionSetup setup, SolveContext context)
{
    private const int UnboundedMastersBeforeDiagnosis = 5;

    // A smooth risk measure can refine an unbounded master for ever.
    private const int MostUnboundedMasters = 2_000;
    private const string Advice = "Give the first-stage variables bounds.";

    // Only the sign of an auxiliary problem's optimum matters.
    private static readonly Gaps Gaps = new(Relative: 1e-3, Absolute: Tolerances.RecessionSlope * Recession.Reach / 10);

    private int unboundedMasters;

    private Problem Problem => setup.Problem;

    /// <summary>Counts an unbounded master, and says whether the loop should stop following its plans.</summary>
    public bool IsDue(Proposal proposal)
    {
        if (proposal.Plan is null)
            return true;
        unboundedMasters++;
        if (unboundedMasters <= UnboundedMastersBeforeDiagnosis)
            return false;
        var canDiagnose = new Recession().Accepts(Problem).IsAccepted;
        return canDiagnose || proposal.IsExhausted || unboundedMasters > MostUnboundedMasters;
    }

    /// <summary>Ends the solve, or returns null after giving the master scenarios that bound it.</summary>
    public Ending? Diagnose(Proposal proposal, IMaster master)
    {
        if (proposal.Plan is null)
            return DiagnoseUnboundedRecourse(master);

        var recession = Solve(new Recession());
        var isDescent = (double slope) => recession.Back.Objective(slope) < -Tolerances.RecessionSlope;
        var status = recession.Ending.Status;
        if (status == SolveStatus.Heuristic && recession.State.Best is { } best && isDescent(best.Value))
            throw new SolverException(
                "A local search found no scenario that limits the objective, which does not prove that none "
                    + $"does. {Advice}"
            )
            {
                IsFinal = true,
            };
        if (status == SolveStatus.Unbounded || isDescent(recession.State.UpperBound))
            return UnboundedIfFeasible();

        var isRefined = false;
        foreach (var (s, each) in Problem.Classes.Index())
        {
            foreach (var finding in recession.Candidates.Select(candidate => candidate.Findings[s]).Prepend(each.Start))
                isRefined |= master.Replicate(s, finding);
        }

        return isRefined
            ? null
            : throw new SolverException($"The master problem stays unbounded although the problem is not. {Advice}");
    }

    /// <summary>The ending of a problem whose objective is known to have no limit wherever it is feasible.</summary>
    public Ending UnboundedIfFeasible()
    {
        if (!Problem.Model.HasRecourseCost && Problem.Model.Cost.All(cost => cost == 0))
            throw new SolverException("The solver found a problem unbounded whose objective is constant.");
        var feasibility = Solve(new ObjectiveRemoval()).Ending;
        return feasibility.Status == SolveStatus.Infeasible
            ? feasibility
            : new Ending(
                SolveStatus.Unbounded,
                "The objective has no limit. Look for a variable without a bound, or a cost with the wrong sign."
            );
    }

    /// <summary>The master is unbounded even with its plans in a box, so some scenario's recourse is.</summary>
    private Ending DiagnoseUnboundedRecourse(IMaster master)
    {
        var model = Problem.Model;
        var isConvex = !model.HasIntegerRecourse && Problem.Classes.All(each => model.IsConvexIn(each.Varies));
        if (master.IsWholeProblem || (isConvex && HasUnboundedRecourse()))
            return UnboundedIfFeasible();
        if (isConvex)
            throw new SolverException("The solver found the master problem unbounded, although the recourse is not.");
        throw new NotSupportedException(
            "The recourse is unbounded in some scenario. A worst case over uncertain recourse costs or "
                + "coefficients needs a finite value in every one: bound the recourse variables."
        );
    }

    /// <summary>
    /// Whether a recourse with certain costs and coefficients has a direction of descent. Its directions depend on
    /// neither the plan nor the scenario.
    /// </summary>
    private bool HasUnboundedRecourse()
    {
        var cone = new Recession().Apply(Problem).Model;
        var atRest = new RecourseAtPlan(cone, new double[cone.FirstStage.Length], new bool[cone.Uncertain.Length]);
        using var lp = new RecourseLp(cone, context);
        try
        {
            foreach (var each in Problem.Classes)
                lp.Solve(atRest, each.Start.Atoms[0].Scenario, context.Deadline);
            return false;
        }
        catch (UnboundedRecourseException)
        {
            return true;
        }
    }

    private AuxiliarySolve Solve(IReduction reduction)
    {
        var fit = reduction.Accepts(Problem);
        if (!fit.IsAccepted)
            throw new SolverException($"The master problem stays unbounded. {fit.Reason} {Advice}") { IsFinal = true };
        context.Journal.Note(new Note(StrategyRole.Reduction, reduction.Name, fit.Reason));

        var reduced = reduction.Apply(Problem);
        using var loop = new DecompositionLoop(setup.PlanAuxiliary(reduced.Problem), Gaps, context);
        var candidates = new List<Candidate>();
        Ending? ending;
        do
        {
            ending = loop.Iterate(isLast: false);
            if (loop.State.Latest is { } latest)
                candidates.Add(latest);
        } while (ending is null);

        return ending.Status switch
        {
            SolveStatus.Failed => throw new SolverException(ending.Message) { IsFinal = ending.IsFinal },
            SolveStatus.LimitReached or SolveStatus.Cancelled => throw new OperationCanceledException(),
            _ => new AuxiliarySolve(ending, loop.State, candidates, reduced.Back),
        };
    }

    private sealed record AuxiliarySolve(Ending Ending, RunState State, List<Candidate> Candidates, MapBack Back);
}
