namespace ResearchKit;

/// <summary>
/// Holds a large MILP to its deadline. While HiGHS prepares a search it looks at neither the clock nor its callback,
/// and its partition of the objective into cliques takes quadratic time. So it runs on a thread of its own, which is
/// left behind if it overruns before it has found anything. HiGHS then ends at its next look.
/// </summary>
internal static class HighsWatchdog
{
    /// <summary>A smaller program is prepared in a moment.</summary>
    public const int FewestColumns = 5_000;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    public static bool IsNeeded(MathProgram program, Deadline deadline) =>
        program.ColumnCount >= FewestColumns && (deadline.Token.CanBeCanceled || double.IsFinite(deadline.SecondsLeft));

    /// <summary>The code of Highs_run, or null if the run was left behind. It then frees the instance itself.</summary>
    public static int? Run(HighsHandle highs, CallbackRelay relay, Deadline deadline)
    {
        var run = Task.Factory.StartNew(
            () => HighsCallbacks.Run(highs, relay, deadline.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        bool EndsWithin(TimeSpan time) => Task.WaitAny([run], time) == 0;

        var hasEnded = false;
        while (!hasEnded && !deadline.HasPassed)
            hasEnded = EndsWithin(PollInterval);
        if (EndsWithin(Grace) || relay.HasSeenABound)
            return run.GetAwaiter().GetResult();

        relay.Mute();
        run.ContinueWith(_ => highs.Dispose(), TaskScheduler.Default);
        return null;
    }
}
