using System.Diagnostics;

namespace ResearchKit.Studies;

/// <summary>One problem, which the default and the published algorithm solve on the same solver and threads.</summary>
/// <param name="Name">Its name in <c>bench.csv</c>.</param>
/// <param name="Solve">
/// Builds and solves it: as published within a limit, or by the default if the limit is null.
/// </param>
internal sealed record BenchCase(string Name, Func<TimeSpan?, CancellationToken, BenchSolve> Solve)
{
    // Relative to the optimum: what the solvers' own tolerances may add to a bound.
    private const double Rounding = 1e-6;
    private const double EnoughSeconds = 3;
    private const int MostRuns = 500;

    /// <exception cref="InvalidOperationException">
    /// A path failed, or the two paths' bounds exclude one another.
    /// </exception>
    public BenchResult Run(TimeSpan limit, CancellationToken cancellation)
    {
        var ((own, seconds), megabytes) = PeakMemory.During(() => Timed(null, cancellation));
        var (published, publishedSeconds) = Timed(limit, cancellation);
        if (
            own.Status != SolveStatus.Optimal
            || published.Status is not (SolveStatus.Optimal or SolveStatus.LimitReached)
        )
            throw new InvalidOperationException(
                $"The default ended as {own.Status}, and the published algorithm as {published.Status}."
            );
        var slack = Rounding * (1 + Math.Abs(own.Upper));
        if (!(published.Lower <= own.Upper + slack && own.Lower <= published.Upper + slack))
            throw new InvalidOperationException(
                FormattableString.Invariant($"The optima disagree: the default has [{own.Lower}, ")
                    + FormattableString.Invariant($"{own.Upper}], and the published algorithm [{published.Lower}, ")
                    + FormattableString.Invariant($"{published.Upper}].")
            );
        var isFinished = published.Status == SolveStatus.Optimal && publishedSeconds <= limit.TotalSeconds;
        return new BenchResult(
            Name,
            seconds,
            isFinished ? publishedSeconds : limit.TotalSeconds,
            isFinished,
            megabytes
        );
    }

    /// <summary>A short solve would mostly time the compiler, so it is repeated, and the median counts.</summary>
    private (BenchSolve Solve, double Seconds) Timed(TimeSpan? limit, CancellationToken cancellation)
    {
        List<(BenchSolve Solve, double Seconds)> runs = [];
        do
        {
            var clock = Stopwatch.StartNew();
            runs.Add((Solve(limit, cancellation), clock.Elapsed.TotalSeconds));
            cancellation.ThrowIfCancellationRequested();
        } while (
            runs[^1].Solve.Status == SolveStatus.Optimal
            && runs.Count < MostRuns
            && runs.Sum(run => run.Seconds) < EnoughSeconds
        );
        return runs[^1].Solve.Status == SolveStatus.Optimal
            ? runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2)
            : runs[^1];
    }
}
