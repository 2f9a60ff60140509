namespace ResearchKit;

/// <summary>Another oracle's search without its proof. Whatever the search leaves open is marked as local.</summary>
internal sealed class UnprovedOracle(IOracle search) : IOracle
{
    public Finding Current { get; private set; } = Finding.None;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        Current = Finding.None;
        search.Begin(function, advice);
    }

    public Finding Assess(OracleGoal goal)
    {
        if (Current != Finding.None)
            return Current;
        var found = search.Assess(goal with { NeedsProof = false });
        var isOpen = found.IsFeasible && found.Bound - found.Value > goal.Tolerance.At(found.Value);
        return Current = found with { IsLocal = isOpen };
    }

    public void Dispose() => search.Dispose();
}
