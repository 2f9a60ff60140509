namespace ResearchKit;

/// <summary>Says how a run of the procedure ended, which bounds it lacks, and what to change.</summary>
internal static class ChanceMessages
{
    public static string Of(
        ChanceStatus status,
        ChanceOptions options,
        ChanceConstraint[] chances,
        Replication[] done,
        double gap,
        bool lacksBound,
        bool wasStopped
    )
    {
        if (status == ChanceStatus.Infeasible)
            return $"{done.Count(each => each.Status == SolveStatus.Infeasible)} of {done.Length} sample average "
                + $"problems are infeasible: {SampleAverageSolution.Advice(SolveStatus.Infeasible)}";
        var validated = done.Count(each => each.IsValidated);
        List<string> parts = [];
        if (status is not (ChanceStatus.GapReached or ChanceStatus.BoundsCrossed) && wasStopped)
            parts.Add(
                status == ChanceStatus.Cancelled ? "The run was cancelled." : "The time limit passed; raise TimeLimit."
            );
        parts.Add(
            validated > 0 ? $"{validated} of {done.Length} plans passed validation." : NoPlan(options, chances, done)
        );
        if (lacksBound)
            parts.Add("Too few replications proved a bound for the order statistic to give one.");
        if (status == ChanceStatus.BoundsCrossed)
            parts.Add("The bounds cross, so one of them is wrong; lower Significance.");
        else if (double.IsFinite(gap))
            parts.Add(
                gap < -Tolerances.LeastRelativeGap
                    ? $"The bounds cross by {Percent(-gap)}, which is within the gap asked for."
                    : $"The gap is {Percent(Math.Abs(gap))}."
            );
        if (status == ChanceStatus.LimitReached && !wasStopped && double.IsFinite(gap))
            parts.Add("To narrow it, raise Samples and CandidateSamples; more rounds help less.");
        foreach (
            var trouble in done.Where(each =>
                    each.Status is SolveStatus.Failed or SolveStatus.Unbounded
                    || (double.IsNaN(each.Objective) && validated == 0 && !wasStopped)
                )
                .CountBy(each => each.Status)
        )
            parts.Add($"In {trouble.Value} of the problems {SampleAverageSolution.Advice(trouble.Key)}");
        return string.Join(' ', parts);
    }

    private static string NoPlan(ChanceOptions options, ChanceConstraint[] chances, Replication[] done)
    {
        var nearest = done.Where(each => each.Risks.Count > 0)
            .Select(each => chances.Zip(each.Risks, each.RiskBounds).MaxBy(at => at.Third / at.First.AdjustedRisk))
            .OrderBy(at => at.Third / at.First.AdjustedRisk)
            .ToArray();
        if (nearest is not [var (chance, risk, limit), ..])
            return "No problem gave a plan.";
        var remedy = options switch
        {
            { Candidates: 0 } => "some Candidates, with a lower CandidateRiskRatio than the replications' RiskRatio",
            { CandidateRiskRatio: 0 } => "Candidates with more CandidateSamples",
            _ => "Candidates with a lower CandidateRiskRatio or more CandidateSamples",
        };
        return $"None of {nearest.Length} plans passed validation. The nearest violates '{chance.Name}' in "
            + $"{Percent(risk)} of fresh draws, with upper limit {Percent(limit)} against α′ = "
            + $"{Percent(chance.AdjustedRisk)}. "
            + $"{(risk < chance.AdjustedRisk ? "Raise ValidationSamples, or solve" : "Solve")} {remedy}.";
    }

    private static string Percent(double share) => FormattableString.Invariant($"{100 * share:0.###}%");
}
