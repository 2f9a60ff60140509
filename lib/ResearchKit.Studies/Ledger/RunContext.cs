namespace ResearchKit.Studies;

/// <summary>What a running item is given.</summary>
internal sealed record RunContext(
    Profile Profile,
    TrialStore Trials,
    Action<string> Log,
    CancellationToken Cancellation
)
{
    /// <summary>Where long trainings run. It is no part of a trial's key.</summary>
    public string Device { get; init; } = "cpu";

    /// <summary>
    /// The stored result of this trial, computed first if there is none. <paramref name="parameters"/> must hold
    /// everything that the result depends on, the seed included.
    /// </summary>
    public TResult Trial<TParameters, TResult>(string kind, TParameters parameters, Func<TParameters, TResult> compute)
        where TParameters : notnull =>
        Trials.GetOrCompute(kind, parameters, () => compute(parameters), Log, Cancellation);

    /// <summary>
    /// Runs branches that do not depend on each other, each with any number of trials. A branch that must wait for
    /// another process holds up no other, so a cluster gets the next trial of every branch at once.
    /// </summary>
    public TResult[] Each<TBranch, TResult>(IEnumerable<TBranch> branches, Func<TBranch, TResult> run, int threads = 1)
    {
        TBranch[] all = [.. branches];
        var awaited = new string[]?[all.Length];
        var results = new ThreadBudget(threads).Map(all.Length, i =>
        {
            Cancellation.ThrowIfCancellationRequested();
            try
            {
                return run(all[i]);
            }
            catch (UnfinishedTrialsException unfinished)
            {
                awaited[i] = unfinished.Trials;
                return default!;
            }
        });
        return awaited.SelectMany(trials => trials ?? []).ToArray() is { Length: > 0 } missing
            ? throw new UnfinishedTrialsException(missing)
            : results;
    }
}
