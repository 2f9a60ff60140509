namespace ResearchKit;

/// <summary>
/// <see cref="SolveOptions.Verify"/>: solves the problem again on a second solver. If the two answers contradict each
/// other, one has a plan that the other rules out, and the other's solver prices that plan to settle it.
/// </summary>
internal sealed class Verification(Journal journal, Deadline deadline)
{
    /// <summary>The attempt to report, with its verdict.</summary>
    public (Attempt Attempt, Verdict Verdict) Review(Attempt first, Verdict claim)
    {
        var solver = first.Planned.Options.Solver.SecondOpinion;
        using var attempts = new Attempts(first.Planned.Again(solver, isStrict: false), journal)
        {
            MayChangeSolver = false,
        };
        var verdict = attempts.Finish(deadline);
        var second = attempts.Current;
        if (!verdict.IsCertificate)
        {
            var message = $"{solver.Name} did not confirm the answer. {verdict.Message}";
            return (
                first,
                first.Overrule(
                    new Verdict(verdict.Status, message) { WithdrawsClaims = claim.Status != SolveStatus.Optimal }
                )
            );
        }

        var (cheaper, dearer) = second.Bounds.Upper < first.Bounds.Upper ? (second, first) : (first, second);
        if (verdict.Status == claim.Status && !RulesOut(dearer, cheaper.Bounds.Upper))
        {
            Note($"{solver.Name} solved the problem again, and agrees.");
            return (first, claim);
        }

        var eitherIsUnbounded = claim.Status == SolveStatus.Unbounded || verdict.Status == SolveStatus.Unbounded;
        if (eitherIsUnbounded || !Concedes(dearer, cheaper))
        {
            var status = deadline.HasPassed ? deadline.Reason : SolveStatus.Failed;
            var message = $"{NameOf(first)} and {solver.Name} contradict each other.";
            return (first, first.Overrule(new Verdict(status, message) { WithdrawsClaims = true }));
        }

        var mistake = dearer.Verdict!.Status == SolveStatus.Infeasible ? "saw no plan" : "had ruled it out";
        Note(
            $"{NameOf(cheaper)} found a plan where {NameOf(dearer)} {mistake}, and both agree on its objective. "
                + $"That none is better rests on {NameOf(cheaper)} alone."
        );
        return (cheaper, cheaper.Verdict!);
    }

    private static string NameOf(Attempt attempt) => attempt.Planned.Options.Solver.Name;

    /// <summary>Whether an attempt's lower bound is above a cost by more than the gap and rounding.</summary>
    private static bool RulesOut(Attempt attempt, double cost)
    {
        var reduced = cost / attempt.View.Unit;
        var allowed = attempt.View.Gaps.At(reduced) + (Tolerances.CrossedBounds * (1 + Math.Abs(reduced)));
        return attempt.State.LowerBound > reduced + allowed;
    }

    /// <summary>Whether the dearer attempt's own solver finds the cheaper plan to be below its lower bound.</summary>
    private bool Concedes(Attempt dearer, Attempt cheaper)
    {
        var plan = cheaper.View.Plan(cheaper.State.Best!.Plan);
        var options = dearer.Planned.Options with
        {
            Verify = false,
            TimeLimit = double.IsFinite(deadline.SecondsLeft) ? TimeSpan.FromSeconds(deadline.SecondsLeft) : null,
        };
        var assessment = plan.Assess(dearer.Planned.Criterion, options, deadline.Token);
        var sense = dearer.View.Original.Model.Sense;
        return assessment.Status == SolveStatus.Optimal && RulesOut(dearer, sense * assessment.Objective);
    }

    private void Note(string reason) => journal.Note(new Note(StrategyRole.Audit, "verification", reason));
}
