namespace ResearchKit;

/// <summary>
/// Solves the problem again on a second solver. If the two answers contradict each other, one has a plan that the other
/// rules out, and the other's solver prices that plan to settle it.
/// </summary>
internal sealed class Verification
{
    private static readonly TimeSpan LeastUnaskedTime = TimeSpan.FromSeconds(2);

    private readonly Attempt first;
    private readonly Conclusion claim;
    private readonly Journal journal;
    private readonly Deadline deadline;

    // The badly conditioned row that calls for this verification, if one does.
    private readonly WidestRow? suspect;

    private Verification(Attempt first, Conclusion claim, Journal journal, Deadline deadline, WidestRow? suspect)
    {
        this.first = first;
        this.claim = claim;
        this.journal = journal;
        this.deadline = deadline;
        this.suspect = suspect;
    }

    private bool IsAsked => first.Planned.Options.Verify;

    /// <summary>
    /// The attempt to report, with its conclusion. Without <see cref="SolveOptions.Verify"/>, only unboundedness and
    /// the optimum of a badly conditioned problem are verified, and only for as long as the solve has taken.
    /// </summary>
    public static (Attempt Attempt, Conclusion Conclusion) Review(
        Attempt first,
        Conclusion claim,
        Journal journal,
        Deadline deadline,
        TimeSpan elapsed
    )
    {
        if (first.Planned.Options.Verify && claim.IsCertificate)
            return new Verification(first, claim, journal, deadline, suspect: null).Run();
        var suspect = claim.Status == SolveStatus.Optimal ? WidestRow.Of(first.View.Reduced.Problem) : null;
        if (suspect is null && claim.Status != SolveStatus.Unbounded)
            return (first, claim);
        return new Verification(first, claim, journal, UnaskedDeadline(deadline, elapsed), suspect).Run();
    }

    /// <summary>The time for a second opinion that the user did not ask for.</summary>
    public static Deadline UnaskedDeadline(Deadline deadline, TimeSpan elapsed)
    {
        var seconds = Math.Min(Math.Max(elapsed.TotalSeconds, LeastUnaskedTime.TotalSeconds), deadline.SecondsLeft);
        return new Deadline(TimeSpan.FromSeconds(Math.Max(seconds, 0)), deadline.Token);
    }

    private static string NameOf(Attempt attempt) => attempt.Planned.Options.Solver.Name;

    /// <summary>Whether an attempt's lower bound is above a cost by more than the gap and rounding.</summary>
    private static bool RulesOut(Attempt attempt, double cost)
    {
        var reduced = cost / attempt.View.Unit;
        var allowed = attempt.View.Gaps.At(reduced) + (Tolerances.CrossedBounds * (1 + Math.Abs(reduced)));
        return attempt.State.LowerBound > reduced + allowed;
    }

    private (Attempt, Conclusion) Run()
    {
        using var attempts = new Attempts(PlanSecond(), journal) { MayChangeSolver = false };
        var conclusion = attempts.Finish(deadline);
        var second = attempts.Current;

        // An attempt without a certificate may still have proved a plan's cost.
        var (cheaper, dearer) = second.Bounds.Upper < first.Bounds.Upper ? (second, first) : (first, second);
        var boundsClash = double.IsFinite(cheaper.Bounds.Upper) && RulesOut(dearer, cheaper.Bounds.Upper);
        if (conclusion.IsCertificate && conclusion.Status == claim.Status && !boundsClash)
            return Report(first, $"{NameOf(second)} solved the problem again, and agrees.");
        if (boundsClash && dearer.Conclusion!.IsCertificate)
            return Settle(cheaper, dearer);
        if (conclusion.IsCertificate)
            return Contradiction(second);
        if (!IsAsked)
            return Report(first, $"{NameOf(second)} did not finish, so the answer rests on {NameOf(first)} alone.");

        var unconfirmed = new Conclusion(
            conclusion.Status,
            $"{NameOf(second)} did not confirm the answer. {conclusion.Message}"
        );
        return (first, first.Overrule(unconfirmed with { WithdrawsClaims = claim.Status != SolveStatus.Optimal }));
    }

    /// <summary>With little time, the default algorithm is the likeliest to finish. It would trust any hints.</summary>
    private PlannedSolve PlanSecond()
    {
        var (planned, model) = (first.Planned, first.View.Original.Model);
        var options = planned.Options with { Solver = planned.Options.Solver.SecondOpinion };
        if (suspect is not null && !model.HasHints)
            options = options with { Algorithm = Algorithm.Default, ScenarioSource = null };
        return new PlannedSolve(model, planned.Criterion, options);
    }

    /// <summary>Lets the dearer attempt's own solver price the plan that it had ruled out.</summary>
    private (Attempt, Conclusion) Settle(Attempt cheaper, Attempt dearer)
    {
        var options = dearer.Planned.Options with
        {
            Verify = false,
            Log = null,
            LogsSolvers = false,
            TimeLimit = double.IsFinite(deadline.SecondsLeft) ? TimeSpan.FromSeconds(deadline.SecondsLeft) : null,
        };
        var plan = cheaper.View.Plan(cheaper.State.Best!.Plan);
        var assessment = plan.Assess(dearer.Planned.Criterion, options, deadline.Token);
        if (assessment.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            return Contradiction(cheaper == first ? dearer : cheaper);

        if (!RulesOut(dearer, dearer.View.Original.Model.Sense * assessment.Objective))
            return Report(
                dearer,
                $"{NameOf(cheaper)} had a better plan, but {NameOf(dearer)} found a worse case for it. "
                    + $"The answer rests on {NameOf(dearer)} alone."
            );
        var mistake = dearer.Conclusion!.Status == SolveStatus.Infeasible ? "saw no plan" : "had ruled it out";
        return Report(
            cheaper,
            $"{NameOf(cheaper)} found a plan where {NameOf(dearer)} {mistake}, and both agree on its objective. "
                + $"The lower bound rests on {NameOf(cheaper)} alone."
        );
    }

    private (Attempt, Conclusion) Contradiction(Attempt second)
    {
        var message = $"{NameOf(first)} and {NameOf(second)} contradict each other. {suspect}".TrimEnd();
        var isStopped = IsAsked && deadline.HasPassed;
        var conclusion = new Conclusion(isStopped ? deadline.Reason : SolveStatus.Failed, message);
        return (first, first.Overrule(conclusion with { WithdrawsClaims = true }));
    }

    private (Attempt, Conclusion) Report(Attempt attempt, string outcome)
    {
        journal.Note(new Note(StrategyRole.Audit, "verification", $"{suspect} {outcome}".TrimStart()));
        return (attempt, attempt.Conclusion!);
    }
}
