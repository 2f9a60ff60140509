namespace ResearchKit.Notebooks;

/// <summary>
/// Long computations that show their progress and stop on the cell's interrupt. Outside a notebook they only compute.
/// </summary>
public static partial class LiveRuns
{
    /// <summary>
    /// Solves as <see cref="TwoStageModel.Solve"/> does, and draws the bounds. A long iteration reports
    /// where it stands every two seconds. An interrupt returns the best plan so far.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="criterion">How its scenarios are weighed.</param>
    /// <param name="options">The algorithm, tolerances and limits.</param>
    /// <param name="yTitle">The objective's name and unit.</param>
    public static Solution SolveLive(
        this TwoStageModel model,
        Criterion criterion,
        SolveOptions? options = null,
        string yTitle = "Objective"
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        using var run = model.Decompose(criterion, options, Notebook.Cancellation);
        using var live = new LiveDisplay();
        return Follow(run, live, MethodName(options?.Algorithm ?? Algorithm.Default), yTitle);
    }

    /// <summary>
    /// Computes a lazy sequence of rows and shows them as a growing table. An interrupt returns the rows finished
    /// before it, and the table says so.
    /// </summary>
    /// <param name="rows">The objects, as for <see cref="DataFrames.ToDataFrame"/>.</param>
    /// <param name="headers">Column names to use in place of the properties' names: one for each, or none.</param>
    public static IReadOnlyList<T> ShowLive<T>(this IEnumerable<T> rows, params string[] headers) =>
        rows.ShowLiveWithNote(note: null, headers);

    /// <summary>As <see cref="ShowLive"/>, with a <see cref="FrameNotes.WithNote">note</see> under the table.</summary>
    /// <param name="rows">The objects, as for <see cref="DataFrames.ToDataFrame"/>.</param>
    /// <param name="note">A sentence, such as which of a paper's rows are shown.</param>
    /// <param name="headers">Column names to use in place of the properties' names: one for each, or none.</param>
    public static IReadOnlyList<T> ShowLiveWithNote<T>(this IEnumerable<T> rows, string? note, params string[] headers)
    {
        ArgumentNullException.ThrowIfNull(rows);

        // Rows come far apart, so a skipped frame would stay stale for long.
        using var live = new LiveDisplay(TimeSpan.FromSeconds(0.05));
        return Collect(rows, headers, live, Notebook.Cancellation, note);
    }

    internal static Solution Follow(Decomposition run, LiveDisplay live, string method, string yTitle)
    {
        // The listener runs on another thread, but only while a step does, so the list is at rest.
        List<Iteration> done = [];
        run.Listen(status =>
            live.Update(() => done.Count == 0 ? status.Trim() : Charts.Bounds(done, method, yTitle, status.Trim()))
        );
        while (run.Step() is { } iteration)
        {
            done.Add(iteration);
            live.Update(() => Charts.Bounds(done, method, yTitle));
        }

        // A solve may end with no iteration, or at a limit that it meets only before the next.
        var solution = run.Solution;
        var hasNoBounds = solution.Status is SolveStatus.Infeasible or SolveStatus.Unbounded;
        live.Update(() => hasNoBounds ? solution.Message : Charts.Bounds(done, method, yTitle));
        return solution;
    }

    internal static List<T> Collect<T>(
        IEnumerable<T> rows,
        string[] headers,
        LiveDisplay live,
        CancellationToken token,
        string? note = null
    )
    {
        var done = new CollectedRows<T> { Note = note };
        var empty = done.ToDataFrame(headers);
        live.Update(() => empty);
        if (!TryAddAll())
        {
            var count = rows.TryGetNonEnumeratedCount(out var planned)
                ? $"{Words.Number(done.Count)} of {Words.Count(planned, "row")}"
                : Words.Count(done.Count, "row");
            done.Note = $"Interrupted after {count}.\n{note}";
            live.Update(() => done.ToDataFrame(headers));
        }

        return done;

        bool TryAddAll()
        {
            try
            {
                foreach (var row in rows)
                {
                    // A row that was under way at the interrupt may hold a stopped solve.
                    if (token.IsCancellationRequested)
                        return false;
                    done.Add(row);
                    live.Update(() => done.ToDataFrame(headers));
                }

                return true;
            }
            catch (Exception error)
                when (token.IsCancellationRequested && error is OperationCanceledException or InvalidOperationException)
            {
                // The interrupted row was cancelled, or read a plan that its solve had no time to find.
                return false;
            }
        }
    }

    internal static string MethodName(Algorithm algorithm) =>
        algorithm switch
        {
            { Master: Master.Extensive } => "Extensive form",
            { Master: Master.JointReplicas } => "Tailored C&CG",
            { Master: Master.Replicas, Oracle: Oracle.MasterPrices } => "Basic C&CG",
            { Master: Master.Cuts, Oracle: Oracle.MasterPrices } => "Basic Benders",
            { Master: Master.Replicas, Oracle: not Oracle.Automatic } => "C&CG-DRO",
            { Master: Master.Cuts, Oracle: not Oracle.Automatic } => "Benders-DRO",
            { Master: Master.Search or Master.Tree, Oracle: Oracle.Automatic } =>
                $"Default, by {algorithm.Master.ToString().ToLowerInvariant()}",
            { Master: Master.Automatic, Oracle: Oracle.Automatic, Pricing: Pricing.Fastest } => "Default",
            _ => "Custom",
        };
}
