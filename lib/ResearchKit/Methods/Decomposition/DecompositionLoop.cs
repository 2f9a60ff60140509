using System.Diagnostics;

namespace ResearchKit;

/// <summary>
/// The state and the steps of Lu and Zeng's Algorithm 1, for any master and any oracles. Always a minimisation.
/// </summary>
internal sealed partial class DecompositionLoop : IDisposable
{
    // The shares of the allowed gap that the master and the oracles may leave open.
    private const double MasterShare = 0.25;
    private const double OracleShare = 0.1;
    private const int MostStalls = 3;
    private const int TreeIterationsBeforeProof = 8;

    private readonly CompiledModel model;
    private readonly Criterion criterion;
    private readonly SolveOptions options;
    private readonly SolveContext context;
    private readonly ClassRecourse[] recourses;
    private readonly IOracle[] oracles;
    private readonly IMaster master;
    private readonly Stopwatch masterClock = Stopwatch.StartNew();
    private readonly Stopwatch oracleClock = new();
    private double lowerBound = double.NegativeInfinity;
    private Candidate? best;
    private Candidate? latest;
    private int count;
    private int stalls;
    private int unboundedMasters;

    public DecompositionLoop(CompiledModel model, Criterion criterion, SolveOptions options, SolveContext context)
    {
        (this.model, this.criterion, this.options, this.context) = (
            model,
            criterion,
            options.InUnitsOf(model),
            context
        );
        var algorithm = options.Algorithm;
        if (
            (options.ScenarioSource is not null || options.SourceIsSurrogate)
            && algorithm.Oracle is Oracle.MasterPrices or Oracle.FiniteProgram
        )
            throw new NotSupportedException(
                $"A scenario source seeds column generation, which Oracle.{algorithm.Oracle} does not use. "
                    + "Use Algorithm.CcgDro or Algorithm.Default."
            );
        recourses = [.. criterion.Classes.Select(scenarios => new ClassRecourse(model, scenarios.Varies, context))];
        oracles = [.. criterion.Classes.Select(algorithm.OracleFor)];
        master = Masters.For(model, recourses, criterion, algorithm, context, Teach);
        masterClock.Stop();
    }

    public double UpperBound => best?.Bound ?? double.PositiveInfinity;

    /// <summary>The lower bound at which the best plan counts as optimal.</summary>
    private double Cutoff => double.IsFinite(UpperBound) ? UpperBound - options.AllowedGap(UpperBound) : UpperBound;

    private bool IsClosed => double.IsFinite(UpperBound) && lowerBound >= Cutoff;

    /// <summary>Each stall asks a hundred times more of the solvers.</summary>
    private double Strictness => Math.Pow(0.01, stalls);

    /// <summary>Takes one iteration, and says why the loop has ended if it has.</summary>
    public Ending? Iterate(bool isLast)
    {
        (latest, count) = (null, count + 1);
        try
        {
            try
            {
                return Advance(isLast);
            }
            catch (UnboundedRecourseException) when (criterion.IsUnboundedWithAnyScenario(model))
            {
                return UnboundedIfFeasible();
            }
        }
        catch (OperationCanceledException) when (context.Deadline.MayHavePassed)
        {
            return Ending.Stopped(context.Deadline);
        }
        catch (UnboundedRecourseException error)
        {
            throw error.AsUnsupported();
        }
        catch (SolverException error)
        {
            return new Ending(SolveStatus.Failed, error.Message);
        }
        finally
        {
            masterClock.Stop();
            oracleClock.Stop();
        }
    }

    public Iteration Describe(int number, TimeSpan elapsed) =>
        new(
            number,
            Bounds(),
            latest is null ? null : PlanOf(latest.Plan),
            WeightedScenario.Of(model, criterion, latest),
            master.ScenarioCount,
            master.CutCount,
            elapsed
        );

    public Solution Report(Ending ending, Iteration[] iterations, TimeSpan elapsed)
    {
        var kept = ending.Status is SolveStatus.Infeasible or SolveStatus.Unbounded ? null : best;
        var objective = kept is null
            ? double.NaN
            : Math.Min(Math.Max(double.IsFinite(kept.Value) ? kept.Value : kept.Bound, lowerBound), kept.Bound);
        return new Solution(
            ending,
            kept is null ? null : PlanOf(kept.Plan),
            model.Scale * objective,
            Bounds(),
            WeightedScenario.Of(model, criterion, kept),
            iterations,
            new SolveTimes(elapsed, masterClock.Elapsed, oracleClock.Elapsed)
        );
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[master, .. oracles, .. recourses])
            part.Dispose();
    }

    private ObjectiveBounds Bounds() => ObjectiveBounds.Of(model, Math.Min(lowerBound, UpperBound), UpperBound);

    private Ending? Advance(bool isLast)
    {
        masterClock.Start();
        var share = MasterShare * Strictness;
        var proposal = master.Solve(
            new ProgramLimits(context.Deadline, share * options.RelativeGap, share * options.AllowedGap(0))
            {
                FeasibilityTolerance = stalls == 0 ? null : 1e-9,
            },
            Cutoff
        );
        masterClock.Stop();
        switch (proposal.Status)
        {
            case SolveStatus.Infeasible when double.IsInfinity(UpperBound):
                lowerBound = double.PositiveInfinity;
                return Infeasible(Conflict.Find(model, master.Required, context));
            case SolveStatus.Infeasible or SolveStatus.Failed:
                throw new SolverException(
                    "The solver had numerical trouble with the master problem. "
                        + "Rescale the model so that its coefficients span fewer orders of magnitude."
                );
            case SolveStatus.Unbounded
                when proposal.Plan is null || ++unboundedMasters > UnboundedMastersBeforeDiagnosis:
                return DiagnoseUnboundedMaster(proposal);
        }

        lowerBound = Math.Max(lowerBound, proposal.Bound);
        if (proposal.Status is SolveStatus.LimitReached or SolveStatus.Cancelled)
        {
            if (proposal is { Plan: { } stopped, Findings: { } account })
                Consider(Candidate.Of(model, criterion, stopped, account));
            throw new OperationCanceledException();
        }

        if (IsClosed || proposal.Plan is not { } plan)
            return Optimal();
        RecourseFunction[] functions = [.. recourses.Select(recourse => recourse.At(plan))];
        var candidate = Assess(plan, functions, isLast || proposal.IsSettled);
        if (IsClosed)
            return Optimal();
        if (candidate.IsLocal && Room(candidate.Estimate) >= 0)
            return Heuristic(candidate, functions);

        masterClock.Start();
        var hasLearned = false;
        foreach (var (s, finding) in candidate.Findings.Index())
            hasLearned |= master.Learn(s, finding, functions[s]);
        if (!hasLearned && proposal.Status != SolveStatus.Unbounded && ++stalls > MostStalls)
            throw new SolverException(
                "The bounds stopped closing: rounding errors in the solver exceed the gap. "
                    + "Rescale the model (shrink any big-M constants), or loosen the gap."
            );
        return null;
    }

    /// <summary>Searches for the plan's worst case, and proves it if the plan matters.</summary>
    private Candidate Assess(double[] plan, RecourseFunction[] functions, bool isLast)
    {
        oracleClock.Start();
        var scale = Math.Min(Math.Abs(lowerBound), Math.Abs(UpperBound));
        var share = OracleShare * Strictness;
        var tolerance = double.IsFinite(scale)
            ? new Tolerance(share * options.AllowedGap(scale))
            : new Tolerance(share * options.AllowedGap(0), share * options.RelativeGap);
        Candidate Ask(bool prove)
        {
            try
            {
                return Consider(
                    Candidate.Of(
                        model,
                        criterion,
                        plan,
                        context.Threads.Map(oracles.Length, s => oracles[s].Assess(tolerance, prove))
                    )
                );
            }
            catch (ProofStoppedException) when (oracles.All(oracle => double.IsFinite(oracle.Current.Bound)))
            {
                Consider(Candidate.Of(model, criterion, plan, [.. oracles.Select(oracle => oracle.Current)]));
                throw;
            }
        }

        foreach (var (s, oracle) in oracles.Index())
            oracle.Begin(functions[s], Advice(s, plan));
        var isLazy = options.Algorithm.Oracle == Oracle.Automatic || options.SourceIsSurrogate;
        var candidate = Ask(prove: !isLazy);
        foreach (var (oracle, scenarios) in oracles.Zip(criterion.Classes))
            (oracle as LatentOracle)?.Enough = oracle.Current.Value + (Room(candidate.Value) / scenarios.Probability);
        if (isLazy && double.IsFinite(candidate.Value) && IsWorthProving(candidate, isLast) && !IsClosed)
            candidate = Ask(prove: true);
        oracleClock.Stop();
        return candidate;
    }

    private MasterAdvice Advice(int classIndex, double[] plan)
    {
        var advice = master.Advise(classIndex);
        Atom[] Seeds(bool isFeasibility) =>
            ScenarioRequest.Seeds(options, PlanOf(plan), criterion.Classes[classIndex], isFeasibility);
        return options.ScenarioSource is null
            ? advice
            : advice with
            {
                ViolationScenarios =
                [
                    .. advice.ViolationScenarios,
                    .. options.Algorithm.SeparatesFeasibility ? Seeds(isFeasibility: true) : [],
                ],
                Scenarios = [.. advice.Scenarios, .. Seeds(isFeasibility: false)],
            };
    }

    /// <summary>
    /// A proof is worth its cost when the master has nothing left to learn, or when it would halve the gap.
    /// </summary>
    private bool IsWorthProving(Candidate candidate, bool isLast)
    {
        var gap = candidate.Value - lowerBound;
        return candidate.IsLocal
            ? Room(candidate.Value) >= 0
            : gap <= options.AllowedGap(candidate.Value)
                || (
                    (isLast || count > (master is TreeMaster ? TreeIterationsBeforeProof : 2))
                    && candidate.Value < UpperBound
                    && (isLast || gap <= (UpperBound - lowerBound) / 2)
                );
    }

    /// <summary>By how much a cost could rise and still be within the gap of the lower bound.</summary>
    private double Room(double cost) =>
        double.IsFinite(lowerBound) ? lowerBound + options.AllowedGap(lowerBound) - cost : double.NegativeInfinity;

    /// <summary>
    /// Line 16 of Brenner et al.'s algorithm. Only the last plan counts: one that looked cheaper earlier may have met
    /// an unlucky search.
    /// </summary>
    private Ending Heuristic(Candidate candidate, RecourseFunction[] functions)
    {
        foreach (var (function, finding) in functions.Zip(candidate.Findings))
            function.CheckHints(finding);
        best = candidate;
        return new Ending(
            SolveStatus.Heuristic,
            "A local search found no scenario that would change the plan. "
                + "One may exist, so the objective may be too good."
        );
    }

    /// <summary>
    /// Hands the master what a search finds against a plan of its LP rounds, and returns its cost under that.
    /// </summary>
    private double Teach(double[] plan)
    {
        masterClock.Stop();
        oracleClock.Start();
        RecourseFunction[] functions = [.. recourses.Select(recourse => recourse.At(plan))];
        foreach (var (s, oracle) in oracles.Index())
            oracle.Begin(functions[s], Advice(s, plan));
        var findings = context.Threads.Map(oracles.Length, s =>
            oracles[s]
                .Assess(
                    new Tolerance(OracleShare * options.AllowedGap(0), OracleShare * options.RelativeGap),
                    prove: false
                )
        );
        oracleClock.Stop();
        masterClock.Start();
        foreach (var (s, finding) in findings.Index())
            master.Learn(s, finding, functions[s]);

        // Unless its integers are relaxed, the plan is one to return at a stop.
        var candidate = Candidate.Of(model, criterion, plan, findings);
        return (
            model.FirstStage.All(variable => !variable.IsInteger || double.IsInteger(plan[variable.Index]))
                ? Consider(candidate)
                : candidate
        ).Value;
    }

    /// <summary>Keeps the plan with the best proved cost; until one is proved, the one that looks best.</summary>
    private Candidate Consider(Candidate candidate)
    {
        if (best is { Bound: double.PositiveInfinity } && ScenarioComparer.Instance.Equals(best.Plan, candidate.Plan))
            best = null;
        if (
            candidate.Bound < UpperBound
            || (
                double.IsInfinity(UpperBound)
                && double.IsFinite(candidate.Value)
                && candidate.Value < (best?.Value ?? double.PositiveInfinity)
            )
        )
            best = candidate;
        return latest = candidate;
    }

    private Ending Optimal()
    {
        if (lowerBound > UpperBound + options.AllowedGap(UpperBound) + (1e-5 * (1 + Math.Abs(UpperBound))))
        {
            lowerBound = double.NegativeInfinity;
            throw new SolverException(
                "The bounds crossed, which only rounding errors can cause. "
                    + "Rescale the model so that its numbers span fewer orders of magnitude."
            );
        }

        var plan = best?.Plan
            ?? throw new SolverException("The master has no plan left, but none was proved feasible.");
        foreach (var (s, finding) in best.Findings.Index())
        {
            var function = recourses[s].At(plan);
            function.CheckHints(finding);
            if (finding.Kind == FindingKind.Maximisers)
            {
                // The basic algorithms never form a distribution, so read one off the master's scenarios.
                oracles[s].Begin(function, new MasterAdvice([.. master.Advise(s).Scenarios, .. finding.Atoms], []));
                best.Findings[s] = oracles[s].Assess(default, prove: false) is { IsFeasible: true } found
                    ? found with
                    {
                        Bound = finding.Bound,
                    }
                    : finding;
            }
        }

        return new Ending(SolveStatus.Optimal, "The plan is optimal within the gap.");
    }

    private static Ending Infeasible(Conflict conflict) =>
        new(SolveStatus.Infeasible, $"No plan is feasible. {conflict}", conflict);

    private Plan PlanOf(double[] values) => new(model, values) { Solver = context.Solver };
}
