namespace ResearchKit.Studies;

/// <summary>The size at which an experiment runs.</summary>
public enum Profile
{
    /// <summary>Small enough for a notebook.</summary>
    Quick,

    /// <summary>The paper's sizes and counts.</summary>
    Paper,
}

/// <summary>What a running item is given.</summary>
internal sealed record RunContext(Profile Profile, TrialStore Trials, Action<string> Log, CancellationToken Cancellation)
{
    /// <summary>
    /// The stored result of this trial, computed first if there is none. <paramref name="parameters"/> must hold everything
    /// that the result depends on, the seed included.
    /// </summary>
    public TResult Trial<TParameters, TResult>(string kind, TParameters parameters, Func<TParameters, TResult> compute)
        where TParameters : notnull =>
        Trials.GetOrCompute(kind, parameters, () => compute(parameters), Log, Cancellation);
}
