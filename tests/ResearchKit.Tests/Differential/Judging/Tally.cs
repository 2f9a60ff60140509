using System.Collections.Concurrent;
using System.Diagnostics;

namespace ResearchKit.Tests.Differential;

/// <summary>The rulings on a range of seeds.</summary>
internal sealed class Tally
{
    private readonly ConcurrentBag<Entry> entries = [];
    private TimeSpan elapsed;

    public int Total => entries.Count;

    /// <summary>Solves and judges the seeds in parallel, and reports each bad solve as it occurs.</summary>
    public static Tally Run(IEnumerable<int> seeds, bool isTame = false, Action<string> reportBad = null)
    {
        var tally = new Tally();
        var clock = Stopwatch.StartNew();
        Parallel.ForEach(
            Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            seed => tally.Add(new DifferentialCase(seed, isTame), reportBad)
        );
        tally.elapsed = clock.Elapsed;
        return tally;
    }

    public int Count(Verdict verdict) => entries.Count(entry => entry.Verdict == verdict);

    public IEnumerable<string> Report() =>
        [
            .. entries
                .Where(entry => entry.Verdict != Verdict.Right)
                .OrderBy(entry => entry.Seed)
                .Select(entry => entry.Line),
            .. Table("Wildness", entry => entry.Wildness),
            .. Table("Family", entry => entry.Recipe.Family.ToString()),
            .. Table("Criterion", entry => entry.Recipe.Criterion.ToString()),
            .. Table("Algorithm", entry => entry.Algorithm),
            .. Table("Solver", entry => entry.Solver),
            .. Table("Total", _ => "All"),
            "",
            .. entries
                .OrderByDescending(entry => entry.Milliseconds)
                .Take(5)
                .Select(entry => $"Slow, {entry.Milliseconds:F0} ms: {entry.Line}"),
            $"{Total} solves were judged in {elapsed.TotalSeconds:F0} s.",
        ];

    private void Add(DifferentialCase problem, Action<string> reportBad)
    {
        var clock = Stopwatch.StartNew();
        var claim = problem.Solve();
        var milliseconds = clock.Elapsed.TotalMilliseconds;
        var ruling = new Judge(problem).Rule(claim);
        var line = ruling.ToString();
        var (algorithm, solver) = (problem.Approach.Name, problem.Approach.Options.Solver.Name);
        entries.Add(
            new Entry(
                problem.Seed,
                problem.Recipe,
                problem.Wildness.Kind,
                algorithm,
                solver,
                ruling.Verdict,
                milliseconds,
                line
            )
        );
        if (ruling.Verdict != Verdict.Right)
            reportBad?.Invoke(line);
    }

    private IEnumerable<string> Table(string title, Func<Entry, string> heading)
    {
        var verdicts = Enum.GetValues<Verdict>();
        yield return "";
        yield return $"{title, -22}{string.Concat(verdicts.Select(verdict => $"{verdict, 17}"))}{"Mean ms", 10}";
        foreach (var group in entries.GroupBy(heading).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            var counts = verdicts.Select(verdict => $"{group.Count(entry => entry.Verdict == verdict), 17}");
            yield return $"{group.Key, -22}{string.Concat(counts)}{group.Average(entry => entry.Milliseconds), 10:F0}";
        }
    }

    private sealed record Entry(
        int Seed,
        Recipe Recipe,
        string Wildness,
        string Algorithm,
        string Solver,
        Verdict Verdict,
        double Milliseconds,
        string Line
    );
}
