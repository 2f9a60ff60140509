namespace ResearchKit.Notebooks;

public static partial class LiveRuns
{
    /// <summary>
    /// Solves as <see cref="TwoStageModel.SolveChance"/> does, and draws each plan as it is tested. An interrupt
    /// returns what was obtained.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="sampler">The distribution of its uncertain values.</param>
    /// <param name="options">The counts, tests and limits.</param>
    /// <param name="yTitle">The objective's name and unit.</param>
    public static ChanceSolution SolveChanceLive(
        this TwoStageModel model,
        Sampler sampler,
        ChanceOptions? options = null,
        string yTitle = "Objective"
    ) => FollowChance(model, sampler, options, yTitle, Notebook.Cancellation);

    internal static ChanceSolution FollowChance(
        TwoStageModel model,
        Sampler sampler,
        ChanceOptions? options,
        string yTitle,
        CancellationToken token
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        using var live = new LiveDisplay();
        List<Replication> done = [];
        void Show(Replication replication)
        {
            options?.Progress?.Invoke(replication);
            done.Add(replication);
            live.Update(() => Charts.Replications(done, yTitle));
        }

        var watched = (options ?? new ChanceOptions()) with { Progress = Show };
        var solution = model.SolveChance(sampler, watched, token);
        if (EarlyStop.Describe(solution.Status, solution.Gap) is { } title)
            live.Update(() => Charts.Replications(done, yTitle, title));
        return solution;
    }
}
