namespace ResearchKit;

/// <summary>
/// The attempts of one solve. One that fails, or whose claim fails the audit, is followed by a stricter one, and that
/// by one on another solver.
/// </summary>
internal sealed class Attempts(PlannedSolve first, Journal journal) : IDisposable
{
    private readonly List<Attempt> ended = [];

    /// <summary>The attempt under way; after the end, the one whose plan and bounds are reported.</summary>
    public Attempt Current { get; private set; } = new(first, journal);

    /// <summary>Takes one iteration, and returns the conclusion if the solve has ended.</summary>
    public Conclusion? Iterate(Deadline deadline, bool isLast)
    {
        if (Current.Conclusion is { } failure)
            Retry(failure);
        if (Current.Iterate(deadline, isLast) is not { } conclusion)
            return null;

        ended.Add(Current);
        if (conclusion.IsNumerical && HasRetry && !isLast)
            return null;
        if (!conclusion.IsCertificate && conclusion.Status != SolveStatus.Heuristic)
            Current = ended.AsEnumerable().Reverse().MinBy(attempt => attempt.Bounds.Upper)!;
        if (!conclusion.IsNumerical)
            return conclusion;
        var problem = first.View.Reduced.Problem;
        var blame = DistributionCheck.Blame(problem) ?? WidestRow.Blame(problem);
        return conclusion with { Message = $"{conclusion.Message} {blame}" };
    }

    /// <summary>Takes all the iterations that are left.</summary>
    public Conclusion Finish(Deadline deadline)
    {
        while (true)
        {
            if (Iterate(deadline, isLast: false) is { } conclusion)
                return conclusion;
        }
    }

    public void Dispose() => Current.Dispose();

    /// <summary>Whether the last retry is on another solver, which a verifying solve must not return to.</summary>
    public bool MayChangeSolver { get; init; } = true;

    private bool HasRetry => ended.Count <= (MayChangeSolver ? 2 : 1);

    private void Retry(Conclusion failure)
    {
        var changesSolver = Current.Planned.IsStrict;
        var solver = changesSolver ? first.Options.Solver.SecondOpinion : first.Options.Solver;
        var name = changesSolver ? "retry on another solver" : "stricter retry";
        journal.Note(new Note(StrategyRole.Audit, name, $"The attempt before it failed. {failure.Message}"));
        Current = new Attempt(first.Again(solver, isStrict: true), journal);
    }
}
