using System.Collections.Concurrent;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Runs an experiment's trials. The ledger's are stored, under keys that leave out the inputs it never changes. A
/// caller may change any input, and the model too, so a caller's trials last for one run.
/// </summary>
internal sealed class TrialRunner
{
    private readonly RunContext? ledger;
    private readonly ConcurrentDictionary<(string Kind, object Key), object> finished = [];

    public TrialRunner(RunContext ledger) => (this.ledger, Cancellation) = (ledger, ledger.Cancellation);

    public TrialRunner(CancellationToken cancellation) => Cancellation = cancellation;

    public CancellationToken Cancellation { get; }

    public bool IsLedger => ledger is not null;

    public TResult Trial<TResult>(string kind, object key, Func<TResult> compute)
        where TResult : notnull
    {
        if (ledger is not null)
            return ledger.Trial(kind, key, _ => compute());
        Cancellation.ThrowIfCancellationRequested();
        var result = (TResult)finished.GetOrAdd((kind, key), _ => compute());
        Cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Independent branches. On one thread a caller gets each as it ends, for a growing table.</summary>
    public IEnumerable<TResult> Each<TBranch, TResult>(
        IEnumerable<TBranch> branches,
        Func<TBranch, TResult> run,
        int threads = 1
    )
    {
        if (ledger is not null)
            return ledger.Each(branches, run, threads);
        TBranch[] all = [.. branches];
        return threads == 1 ? all.Select(run) : new ThreadBudget(threads).Map(all.Length, i => run(all[i]));
    }
}
