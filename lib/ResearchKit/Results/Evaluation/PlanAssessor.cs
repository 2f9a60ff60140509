using System.Diagnostics;

namespace ResearchKit;

/// <summary>Runs the oracles of a solve on one given plan.</summary>
internal sealed class PlanAssessor
{
    // The bounds of several classes may each use the whole gap, and rounding adds to it.
    private const double GapMargin = 2;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Criterion criterion;
    private readonly SolveOptions options;
    private readonly Preferences preferences;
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
        preferences = UserView.PreferencesOf(options);
        problem = Problem.Of(model, criterion);
        deadline = new Deadline(options.TimeLimit, token);
    }

    /// <summary>The plan's objective. One without a limit counts only if the plan is feasible.</summary>
    public Assessment OfCost()
    {
        var assessment = Assess(null);
        if (assessment.Status != SolveStatus.Unbounded)
            return assessment;
        var feasibility = Assess(new ObjectiveRemoval());
        return feasibility.Status == SolveStatus.Infeasible ? feasibility : assessment;
    }

    public Assessment OfViolation() => Assess(new ElasticRecourse());

    private static Ending Judge(Finding[] findings, Gaps gaps)
    {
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
        return findings.All(finding => finding.Bound - finding.Value <= GapMargin * gaps.At(finding.Value))
            ? new Ending(SolveStatus.Optimal, "The worst case is proved within the gap.")
            : new Ending(
                SolveStatus.Failed,
                "The bounds stopped closing: rounding errors in the solver exceed the gap. "
                    + "Rescale the model, shrink the support, or loosen the gap."
            );
    }

    private Assessment Assess(IReduction? derivation)
    {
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
            var goal = new OracleGoal(new Tolerance(view.Gaps.At(0), view.Gaps.Relative), NeedsProof: true);
            var candidate = oracles.Assess(_ => goal);
            HintCheck.Run(view, candidate, context);
            return Judge(candidate.Findings, view.Gaps);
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
