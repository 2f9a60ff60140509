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
    private readonly SolveOptions options;
    private readonly CancellationToken token;
    private readonly SolveContext context;
    private readonly DecompositionLoop loop;
    private readonly List<Iteration> iterations = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private Solution? final;
    private bool isDisposed;

    internal Decomposition(CompiledModel model, Criterion criterion, SolveOptions options, CancellationToken token)
    {
        (this.options, this.token, context) = (options, token, new SolveContext(options.Solver, options.Threads));
        loop = new DecompositionLoop(options.Algorithm.Admit(model, criterion), criterion, options, context);
        clock.Stop();
    }

    /// <summary>Whether the solve has ended.</summary>
    public bool IsFinished => final is not null;

    /// <summary>
    /// The result; before the end, the best plan and bounds so far with status <see cref="SolveStatus.LimitReached"/>.
    /// </summary>
    public Solution Solution =>
        final ?? Report(new Ending(SolveStatus.LimitReached, "The solve has not been run to its end."));

    /// <summary>Takes one iteration. Returns null if the solve had already ended.</summary>
    public Iteration? Step()
    {
        if (final is null && iterations.Count >= options.IterationLimit)
            End(new Ending(SolveStatus.LimitReached, $"The limit of {options.IterationLimit} iterations was reached."));
        if (final is not null)
            return null;
        ObjectDisposedException.ThrowIf(isDisposed, this);

        // Time between steps is the reader's, and does not count.
        clock.Start();
        context.Deadline = new Deadline(options.TimeLimit - clock.Elapsed, token);
        var ending = loop.Iterate(isLast: iterations.Count + 1 == options.IterationLimit);
        clock.Stop();
        var iteration = loop.Describe(iterations.Count + 1, clock.Elapsed);
        iterations.Add(iteration);
        if (ending is not null)
            End(ending);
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
        loop.Dispose();
    }

    /// <summary>The iteration count and the bounds. Showing a decomposition does not advance it.</summary>
    public override string ToString() =>
        final?.ToString() ?? (iterations.Count == 0 ? "Not started" : $"Under way, {iterations[^1]}");

    private void End(Ending ending)
    {
        final = Report(ending);
        loop.Dispose();
    }

    private Solution Report(Ending ending) => loop.Report(ending, [.. iterations], clock.Elapsed);
}
