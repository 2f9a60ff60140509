using System.Diagnostics;

namespace ResearchKit;

/// <summary>Runs the oracles of a solve on one given plan.</summary>
internal sealed class PlanAssessor
{
    // Each class may use this share of the gap, which leaves room for rounding.
    private const double OracleShare = 0.5;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Criterion criterion;
    private readonly SolveOptions options;
    private readonly Problem problem;
    private readonly double[] plan;
    private readonly Deadline deadline;

    public PlanAssessor(
        CompiledModel model,
        double[] plan,
        Criterion criterion,
        SolveOptions options,
        CancellationToken token
    )
    {
        this.plan = plan;
        this.criterion = criterion;
        this.options = options;
        problem = Problem.Of(model, criterion);
        deadline = new Deadline(options.TimeLimit, token);
    }

    /// <summary>The plan's objective. One without a limit counts only if the plan is feasible.</summary>
    public Assessment OfCost()
    {
        var assessment = AssessAndVerify(null);
        if (assessment.Status != SolveStatus.Unbounded)
            return assessment;
        var feasibility = AssessAndVerify(new ObjectiveRemoval());
        return feasibility.Status == SolveStatus.Infeasible ? feasibility : assessment;
    }

    public Assessment OfViolation() => AssessAndVerify(new ElasticRecourse());

    /// <summary>Whether the bounds meet. A first-stage cost may cancel the recourse's, but not its rounding.</summary>
    private static bool IsClosed(Candidate candidate, Gaps gaps)
    {
        var rounding = Tolerances.CrossedBounds * candidate.Findings.Max(finding => Math.Abs(finding.Value));
        return candidate.Bound - candidate.Value <= Math.Max(gaps.At(candidate.Value), rounding);
    }

    private static Ending Judge(Candidate candidate, Gaps gaps)
    {
        var findings = candidate.Findings;
        if (!findings.All(finding => finding.IsFeasible))
            return new Ending(
                SolveStatus.Infeasible,
                "The plan has no feasible recourse in a scenario that can occur."
            );
        if (findings.Any(finding => finding.IsLocal))
            return new Ending(
                SolveStatus.Heuristic,
                "A local search found this worst case. The true one may be worse."
            );
        return IsClosed(candidate, gaps)
            ? new Ending(SolveStatus.Optimal, "The worst case is proved within the gap.")
            : new Ending(
                SolveStatus.Failed,
                "The bounds stopped closing: rounding errors in the solver exceed the gap. "
                    + "Rescale the model, shrink the support, or loosen the gap."
            );
    }

    /// <summary>
    /// Under Verify a second solver searches too. A worse case that either finds is a fact, and counts.
    /// </summary>
    private Assessment AssessAndVerify(IReduction? derivation)
    {
        var first = Assess(derivation, options);
        if (!options.Verify || first.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            return first;

        var solver = options.Solver.SecondOpinion;
        var second = Assess(derivation, options with { Solver = solver });
        if (second.Status != first.Status)
        {
            var isStopped = second.Status is SolveStatus.LimitReached or SolveStatus.Cancelled;
            var message = $"{solver.Name} did not confirm the answer. {second.Message}";
            return first.After(new Ending(isStopped ? second.Status : SolveStatus.Failed, message), clock.Elapsed);
        }

        var sense = derivation is null ? problem.Model.Sense : 1;
        var worse = sense * second.Objective > sense * first.Objective ? second : first;
        return worse.After(new Ending(worse.Status, worse.Message), clock.Elapsed);
    }

    private Assessment Assess(IReduction? derivation, SolveOptions options)
    {
        var preferences = UserView.PreferencesOf(options);
        var draft = new StrategyDraft(problem.Classes.Length);
        var reduced = Planner.Reduce(problem, preferences, draft);
        if (derivation is not null)
            reduced = Planner.Apply(derivation, reduced, draft);
        var view = new UserView(problem, reduced, options);
        var asked = view.WithPlugIns(preferences, draft);
        var newOracles = Planner.PlanAssessment(
            reduced.Problem,
            derivation is ObjectiveRemoval ? asked with { Separators = [] } : asked,
            draft
        );

        var log = SolveLog.Begin(options, problem, criterion, draft);
        var context = new SolveContext(options.Solver, options.Threads)
        {
            Deadline = deadline,
            Journal = new Journal { SolverLog = log?.OfSolvers },
        };
        using var oracles = new ClassOracles(reduced.Problem, newOracles, context);
        oracles.Begin(reduced.Back.ReducedPlan(plan), _ => MasterAdvice.None);
        var heartbeat = new Heartbeat(context.Journal, () => Status(oracles.Current, context.Journal, view));
        if (log is not null)
            heartbeat.Listen(log.Write);

        var ending = heartbeat.During(() => Ending.Of(context, () => Prove(oracles, view, context)))!;
        AssessmentRound[] rounds = [.. oracles.Rounds().Select(each => Describe(each.Round, each.Candidate, view))];
        var assessment = new Assessment(ending, oracles.Current, view, rounds, clock.Elapsed);
        log?.End(
            draft.AsRun([.. context.Journal.Notes]),
            $"{assessment}",
            ending.Status == SolveStatus.Optimal ? null : ending.Message
        );
        return assessment;
    }

    private static Ending Prove(ClassOracles oracles, UserView view, SolveContext context)
    {
        try
        {
            var gaps = view.Gaps;
            Candidate Within(Tolerance tolerance) => oracles.Assess(_ => new OracleGoal(tolerance, NeedsProof: true));

            // The gap is a share of the whole objective, whose size only the first answer gives.
            var candidate = Within(new Tolerance(gaps.At(0), gaps.Relative));
            if (double.IsFinite(candidate.Bound) && !IsClosed(candidate, gaps))
                candidate = Within(new Tolerance(OracleShare * gaps.At(candidate.Value)));
            HintCheck.Run(view, candidate, context);
            return DistributionCheck.Objection(view.Reduced.Problem, candidate) is { } outside
                ? new Ending(SolveStatus.Failed, $"{outside} {DistributionCheck.Blame(view.Reduced.Problem)}")
                : Judge(candidate, gaps);
        }
        catch (UnboundedRecourseException error)
        {
            return view.Reduced.Problem.IsUnboundedWithAnyScenario
                ? new Ending(SolveStatus.Unbounded, error.Message)
                : throw error.AsUnsupported();
        }
    }

    private static AssessmentRound Describe(Finding round, Candidate candidate, UserView view)
    {
        var bounds = view.Bounds(candidate.Value, candidate.Bound);
        return new AssessmentRound(
            bounds.Lower,
            bounds.Upper,
            round.Atoms.Length + round.Unused.Length,
            view.WorstCase(candidate).Value
        );
    }

    private string Status(Candidate known, Journal journal, UserView view) =>
        StatusLine.Of(clock.Elapsed, StatusLine.Of(Phase.Proof), known.Value, known.Bound, journal.Search, view);
}
