namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// Runs an experiment's trials. The ledger's are stored. A notebook's are not, since a trial's key does not hold the
/// model, which the user may have edited.
/// </summary>
internal sealed class TrialRunner(CancellationToken cancellation)
{
    private readonly RunContext? ledger;
    private readonly Dictionary<object, object> done = [];

    public TrialRunner(RunContext ledger)
        : this(ledger.Cancellation) => this.ledger = ledger;

    public CancellationToken Cancellation => cancellation;

    public TResult Trial<TKey, TResult>(string kind, TKey key, Func<TResult> compute)
        where TKey : notnull
        where TResult : notnull
    {
        if (ledger is not null)
            return ledger.Trial(kind, key, _ => compute());
        if (!done.TryGetValue(key, out var result))
            done[key] = result = compute();
        return (TResult)result;
    }

    /// <summary>Runs independent branches. Outside the ledger, an interrupt leaves out those not yet begun.</summary>
    public TResult[] Each<TBranch, TResult>(IEnumerable<TBranch> branches, Func<TBranch, TResult> run) =>
        ledger?.Each(branches, run) ?? [.. branches.TakeWhile(_ => !cancellation.IsCancellationRequested).Select(run)];
}
