using System.Collections;
using System.Diagnostics;

namespace ResearchKit;

/// <summary>
/// A solve under way: the one loop behind every method. Each iteration lets the master propose a plan, asks each
/// class's oracle for its worst case, and hands what they found back to the master. Enumerate it, or call
/// <see cref="Step"/>, to look at the iterations; dispose it to free the solvers' memory at once.
/// </summary>
public sealed class Decomposition : IEnumerable<Iteration>, IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly SolveOptions options;
    private readonly CancellationToken token;

    private readonly SolveLog? log;
    private readonly Journal journal;
    private readonly Attempts attempts;
    private readonly Heartbeat heartbeat;
    private readonly List<Iteration> iterations = [];
    private Attempt? verified;
    private Solution? final;
    private bool isDisposed;

    internal Decomposition(CompiledModel model, Criterion criterion, SolveOptions options, CancellationToken token)
    {
        this.options = options;
        this.token = token;

        var planned = new PlannedSolve(model, criterion, options);

        log = SolveLog.Begin(options, planned.View.Original, criterion, planned.Draft);
        journal = new Journal { SolverLog = log?.OfSolvers };
        attempts = new Attempts(planned, journal);
        heartbeat = new Heartbeat(journal, Status);
        if (log is not null)
            heartbeat.Listen(log.Write);
        clock.Stop();
    }

    /// <summary>Whether the solve has ended.</summary>
    public bool IsFinished => final is not null;

    /// <summary>
    /// The result; before the end, the best plan and bounds so far with status <see cref="SolveStatus.LimitReached"/>.
    /// </summary>
    public Solution Solution =>
        final ?? Report(new Conclusion(SolveStatus.LimitReached, "The solve has not been run to its end."));

    private Attempt Attempt => verified ?? attempts.Current;

    private UserView View => Attempt.View;

    /// <summary>Takes one iteration. Returns null if the solve had already ended.</summary>
    public Iteration? Step()
    {
        if (final is null && iterations.Count >= options.IterationLimit)
            End(
                new Conclusion(
                    SolveStatus.LimitReached,
                    $"The limit of {options.IterationLimit} iterations was reached."
                )
            );
        if (final is not null)
            return null;
        ObjectDisposedException.ThrowIf(isDisposed, this);

        // Time between steps is the reader's, and does not count.
        clock.Start();
        var deadline = new Deadline(options.TimeLimit - clock.Elapsed, token);
        var conclusion = heartbeat.During(() => Iterate(deadline));
        clock.Stop();

        var iteration = Describe(Attempt.State);
        iterations.Add(iteration);
        log?.Write(iteration);
        if (conclusion is not null)
            End(conclusion);
        options.Progress?.Invoke(iteration);
        return iteration;
    }

    /// <summary>Runs the remaining iterations.</summary>
    public Solution Finish()
    {
        while (final is null)
            Step();
        return final;
    }

    /// <summary>Takes the remaining iterations as they are asked for.</summary>
    public IEnumerator<Iteration> GetEnumerator()
    {
        while (Step() is { } iteration)
            yield return iteration;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Frees the solvers' memory. <see cref="Solution"/> stays readable.</summary>
    public void Dispose()
    {
        isDisposed = true;
        attempts.Dispose();
    }

    /// <summary>The iteration count and the bounds. Showing a decomposition does not advance it.</summary>
    public override string ToString() =>
        final?.ToString() ?? (iterations.Count == 0 ? "Not started" : $"Under way, {iterations[^1]}");

    /// <summary>Tells a listener, from another thread, where each long iteration stands.</summary>
    internal void Listen(Action<string> listener) => heartbeat.Listen(listener);

    private Conclusion? Iterate(Deadline deadline)
    {
        var conclusion = attempts.Iterate(deadline, isLast: iterations.Count + 1 == options.IterationLimit);
        if (conclusion is not null)
            (verified, conclusion) = Verification.Review(
                attempts.Current,
                conclusion,
                journal,
                deadline,
                clock.Elapsed
            );
        return conclusion;
    }

    private ObjectiveBounds Bounds(RunState state) =>
        View.Bounds(Math.Min(state.LowerBound, state.UpperBound), state.UpperBound);

    private Iteration Describe(RunState state)
    {
        var plan = state.Latest is null ? null : View.Plan(state.Latest.Plan);
        return new Iteration(
            iterations.Count + 1,
            Bounds(state),
            plan,
            View.WorstCase(state.Latest),
            state.ScenarioCount,
            state.CutCount,
            clock.Elapsed
        );
    }

    private string Status()
    {
        var state = Attempt.State;
        var activity = $"iteration {iterations.Count + 1}, {StatusLine.Of(state.Phase)}";
        return StatusLine.Of(clock.Elapsed, activity, state.LowerBound, state.UpperBound, journal.Search, View);
    }

    private void End(Conclusion conclusion)
    {
        final = Report(conclusion);
        iterations.LastOrDefault()?.Ending = conclusion.Status;
        attempts.Dispose();
        log?.End(
            final.Strategy,
            $"{final}",
            final.Status == SolveStatus.Optimal || !final.HasPlan ? null : final.Message
        );
    }

    private Solution Report(Conclusion conclusion)
    {
        var state = Attempt.State;
        var best = state.Best;
        Note[] done = [.. journal.Notes];
        return new Solution(
            conclusion,
            best is null ? null : View.Plan(best.Plan, EarlyStop.Describe(conclusion.Status, Bounds(state).Gap)),
            best is null ? double.NaN : View.Objective(Objective(best, state.LowerBound)),
            Bounds(state),
            View.WorstCase(best),
            [.. iterations],
            new SolveTimes(clock.Elapsed, state.MasterTime, state.OracleTime),
            Attempt.Planned.Draft.AsRun(done)
        );
    }

    /// <summary>
    /// The cost under the plan's worst distribution, or its bound if it has none, brought within the bounds.
    /// </summary>
    private static double Objective(Candidate best, double lowerBound)
    {
        var cost = double.IsFinite(best.Value) ? best.Value : best.Bound;
        return Math.Min(Math.Max(cost, lowerBound), best.Bound);
    }
}
