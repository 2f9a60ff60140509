namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Algorithm 1, for any master and any oracles. In each iteration the master proposes a plan and a lower
/// bound, the oracles find the plan's worst case, and the master is refined by what they found.
/// </summary>
internal sealed class DecompositionLoop : IRun
{
    // The shares of the allowed gap that the master and the oracles may leave open.
    private const double MasterShare = 0.25;
    private const double OracleShare = 0.1;

    // Each iteration that refines nothing shrinks both shares by this factor, a few times at most.
    private const double TighteningPerStall = 0.01;
    private const int MostStalls = 3;

    private readonly DecompositionSetup setup;
    private readonly SolveContext context;
    private readonly SolveBounds bounds;
    private readonly ClassOracles oracles;
    private readonly UnboundednessDiagnosis unboundedness;
    private readonly PhaseClock clock = new();
    private IMaster? master;
    private Candidate? latest;
    private int scenarioCount;
    private int cutCount;
    private int iteration;
    private int stalls;

    public DecompositionLoop(DecompositionSetup setup, Gaps gaps, SolveContext context)
    {
        this.setup = setup;
        this.context = context;
        bounds = new SolveBounds(gaps);
        oracles = new ClassOracles(setup.Problem, setup.NewOracles, context);
        unboundedness = new UnboundednessDiagnosis(setup, context);
    }

    /// <summary>Whether the master has from the start the tolerance that it otherwise gets after a stall.</summary>
    public bool IsStrict { get; init; }

    public RunState State
    {
        get
        {
            var ofMaster = clock.Phase == Phase.Idle ? null : master?.Bound;
            var lower = Math.Max(bounds.Lower, ofMaster ?? double.NegativeInfinity);
            var oracleTime = clock[Phase.Search] + clock[Phase.Proof];
            return new RunState(
                lower,
                bounds.Best,
                latest,
                scenarioCount,
                cutCount,
                clock.Phase,
                clock[Phase.Master],
                oracleTime
            );
        }
    }

    private Problem Problem => setup.Problem;

    private Gaps Gaps => bounds.Gaps;

    private double Strictness => Math.Pow(TighteningPerStall, stalls);

    /// <summary>Built on first use, which puts its programs under the first iteration's deadline.</summary>
    private IMaster Master => master ??= setup.NewMaster(oracles.Recourses, context);

    public Ending? Iterate(bool isLast)
    {
        iteration++;
        latest = null;
        var ending = Ending.Of(context, () => AdvanceOrFindUnbounded(isLast));
        Enter(Phase.Idle);
        scenarioCount = master?.ScenarioCount ?? 0;
        cutCount = master?.CutCount ?? 0;
        if (ending is not null)
            SettleBounds(ending.Status);
        return ending;
    }

    public void Dispose()
    {
        master?.Dispose();
        oracles.Dispose();
    }

    private Ending? AdvanceOrFindUnbounded(bool isLast)
    {
        try
        {
            try
            {
                return Advance(isLast);
            }
            catch (UnboundedRecourseException) when (Problem.IsUnboundedWithAnyScenario)
            {
                return unboundedness.UnboundedIfFeasible();
            }
        }
        catch (UnboundedRecourseException error)
        {
            throw error.AsUnsupported();
        }
    }

    private Ending? Advance(bool isLast)
    {
        var proposal = SolveMaster();
        if (proposal.Status == SolveStatus.Infeasible && double.IsInfinity(bounds.Upper))
            return Ending.Infeasible(Master.Required);
        if (proposal.Status is SolveStatus.Infeasible or SolveStatus.Failed)
            throw new SolverException(
                "The solver had numerical trouble with the master problem. "
                    + "Rescale the model so that its coefficients span fewer orders of magnitude."
            );
        if (proposal.Status == SolveStatus.Unbounded && unboundedness.IsDue(proposal))
            return unboundedness.Diagnose(proposal, Master);
        if (proposal.Status is SolveStatus.LimitReached or SolveStatus.Cancelled)
            Stop(proposal);

        bounds.RaiseLower(Master.Bound);
        if (bounds.AreClosed || proposal.Plan is null)
            return Optimal();

        var candidate = Assess(proposal.Plan, isUrgent: isLast || proposal.IsSearched);
        if (bounds.AreClosed)
            return Optimal();
        if (candidate.IsLocal && bounds.SlackAbove(candidate.Estimate) >= 0)
            return Heuristic(candidate);

        var isRefined = Refine(candidate);
        if (!isRefined && proposal.Status != SolveStatus.Unbounded)
            CountStall();
        return null;
    }

    /// <summary>The master's proposal, once it has been refined by each trial plan that it yields on the way.</summary>
    private Proposal SolveMaster()
    {
        Enter(Phase.Master);
        var share = MasterShare * Strictness;
        var limits = new ProgramLimits(context.Deadline, share * Gaps.Relative, share * Gaps.At(0))
        {
            FeasibilityTolerance = stalls == 0 && !IsStrict ? null : Tolerances.StalledFeasibility,
        };
        foreach (var proposal in Master.Propose(limits, bounds.Cutoff))
        {
            if (proposal is not { IsTrial: true, Plan: { } plan })
                return proposal;
            Refine(SearchTrial(plan));
        }

        throw new InvalidOperationException("A master must end its trial plans with a proposal.");
    }

    private Candidate SearchTrial(double[] plan)
    {
        Enter(Phase.Search);
        oracles.Begin(plan, Master.Advise);
        var tolerance = new Tolerance(OracleShare * Gaps.At(0), OracleShare * Gaps.Relative);
        var candidate = oracles.Assess(_ => new OracleGoal(tolerance, NeedsProof: false));

        // Unless its integers are relaxed, the plan is one to return at a stop.
        var isWhole = Problem.Model.FirstStage.All(variable =>
            !variable.IsInteger || double.IsInteger(plan[variable.Index])
        );
        return isWhole ? Record(candidate) : candidate;
    }

    /// <summary>Searches for the plan's worst case, and proves it if the rule says so.</summary>
    private Candidate Assess(double[] plan, bool isUrgent)
    {
        var rule = setup.ProofRule;
        var tolerance = OracleTolerance();
        Enter(rule.ProvesAtOnce ? Phase.Proof : Phase.Search);
        oracles.Begin(plan, Master.Advise);
        var found = Ask(_ => new OracleGoal(tolerance, rule.ProvesAtOnce));
        var isOpen = !rule.ProvesAtOnce && double.IsFinite(found.Value) && !bounds.AreClosed;
        if (!isOpen || !rule.IsWorthProving(found, bounds, iteration, isUrgent))
            return found;

        Enter(Phase.Proof);
        var slack = bounds.SlackAbove(found.Value);
        return Ask(s => new OracleGoal(tolerance, NeedsProof: true)
        {
            RefutesAbove = found.Findings[s].Value + (slack / Problem.Classes[s].Probability),
        });
    }

    /// <summary>
    /// The oracles' share of the gap. Until a bound gives the objective's size, it has to stay relative.
    /// </summary>
    private Tolerance OracleTolerance()
    {
        var share = OracleShare * Strictness;
        var size = Math.Min(Math.Abs(bounds.Lower), Math.Abs(bounds.Upper));
        return double.IsFinite(size)
            ? new Tolerance(share * Gaps.At(size))
            : new Tolerance(share * Gaps.At(0), share * Gaps.Relative);
    }

    private Candidate Ask(Func<int, OracleGoal> goalOfClass)
    {
        try
        {
            return Record(oracles.Assess(goalOfClass));
        }
        catch (ProofStoppedException) when (oracles.Current.Findings.All(finding => double.IsFinite(finding.Bound)))
        {
            // The bounds that the stopped proofs had reached still hold.
            Record(oracles.Current);
            throw;
        }
    }

    private Candidate Record(Candidate candidate)
    {
        bounds.Offer(candidate);
        latest = candidate;
        return candidate;
    }

    private bool Refine(Candidate candidate)
    {
        Enter(Phase.Master);
        return Master.Refine(candidate, oracles.Functions);
    }

    private void CountStall()
    {
        stalls++;
        if (stalls > MostStalls)
            throw new SolverException(
                "The bounds stopped closing: rounding errors in the solver exceed the gap. "
                    + "Rescale the model (shrink any big-M constants), or loosen the gap."
            );
    }

    /// <summary>Keeps the plan of a stopped master that holds the whole problem, and passes the stop on.</summary>
    private void Stop(Proposal proposal)
    {
        if (proposal is { Plan: { } plan, Findings: { } findings })
            Record(Candidate.Of(Problem, plan, findings));
        throw new OperationCanceledException();
    }

    /// <summary>
    /// Line 16 of Brenner et al.'s algorithm. Only the last plan counts: one that looked cheaper earlier may have met
    /// an unlucky search.
    /// </summary>
    private Ending Heuristic(Candidate candidate)
    {
        bounds.Best = candidate;
        return new Ending(
            SolveStatus.Heuristic,
            "A local search found no scenario that would change the plan. "
                + "One may exist, so the objective may be too good."
        );
    }

    private Ending Optimal()
    {
        if (bounds.HaveCrossed)
        {
            bounds.WithdrawBoth();
            throw new SolverException(
                "The bounds crossed, which only rounding errors can cause. "
                    + "Rescale the model so that its numbers span fewer orders of magnitude."
            );
        }

        var best = bounds.Best
            ?? throw new SolverException("The master has no plan left, but none was proved feasible.");
        bounds.Best = oracles.WithDistributions(best, Master.Advise);
        if (ReferenceEquals(latest, best))
            latest = bounds.Best;
        return new Ending(SolveStatus.Optimal, "The plan is optimal within the gap.");
    }

    /// <summary>Makes the bounds say what the ending does.</summary>
    private void SettleBounds(SolveStatus status)
    {
        switch (status)
        {
            case SolveStatus.Infeasible:
                bounds.Best = null;
                bounds.RaiseLower(double.PositiveInfinity);
                break;
            case SolveStatus.Unbounded:
                bounds.Best = null;
                bounds.WithdrawLower();
                break;
            case SolveStatus.LimitReached or SolveStatus.Cancelled when master is not null:
                bounds.RaiseLower(master.Bound);
                break;
        }
    }

    private void Enter(Phase phase)
    {
        clock.Enter(phase);
        context.Journal.Search = null;
    }
}
