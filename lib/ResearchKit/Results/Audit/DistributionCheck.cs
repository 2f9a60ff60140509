namespace ResearchKit;

/// <summary>Checks a worst distribution against the conditions that are too fine for a solver to see.</summary>
internal static class DistributionCheck
{
    /// <summary>What to tell the user if a class's distribution is outside its set; otherwise null.</summary>
    public static string? Objection(Problem problem, Candidate candidate)
    {
        foreach (var (each, finding) in problem.Classes.Zip(candidate.Findings))
        {
            if (each is not AmbiguousClass { Set: var set })
                continue;

            // The set's first member started the master, so the lower bound rests on it too.
            Finding[] distributions = finding.Kind == FindingKind.Distribution ? [finding, set.Member] : [set.Member];
            bool IsBroken(MomentRow row) => row.IsTooFine && distributions.Any(used => row.IsOverlookedBy(used.Atoms));
            if (Array.Find(set.Rows, IsBroken) is { } broken)
                return $"A distribution that the solver found breaks the condition '{broken.Name}'.";
        }

        return null;
    }

    /// <summary>What to tell a user whose solve has failed; null if no condition is too fine.</summary>
    public static string? Blame(Problem problem)
    {
        var rows = problem.Classes.OfType<AmbiguousClass>().SelectMany(each => each.Set.Rows);
        return rows.FirstOrDefault(row => row.IsTooFine) is { } fine
            ? $"A solver cannot resolve '{fine.Name}' on so wide a support. Narrow the support."
            : null;
    }
}
