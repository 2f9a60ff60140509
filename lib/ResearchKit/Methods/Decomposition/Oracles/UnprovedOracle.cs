namespace ResearchKit;

/// <summary>Another oracle's search without its proof: <see cref="Pricing.LocalSearch"/>.</summary>
internal sealed class UnprovedOracle(IOracle search) : IOracle
{
    public Finding Current { get; private set; } = Finding.None;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        Current = Finding.None;
        search.Begin(function, advice);
    }

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        if (Current == Finding.None && search.Assess(tolerance, prove: false) is var found)
            Current = found with
            {
                IsLocal = found.IsFeasible && found.Bound - found.Value > tolerance.At(found.Value),
            };
        return Current;
    }

    public void Dispose() => search.Dispose();
}
