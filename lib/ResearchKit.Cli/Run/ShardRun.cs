using System.Collections.Concurrent;
using System.Globalization;

namespace ResearchKit.Cli;

/// <summary>Computes one shard's share of a sweep.</summary>
internal sealed class ShardRun(Shard shard)
{
    public static ShardRun Parse(string text) =>
        text.Split('/') is [var i, var n]
        && int.TryParse(i, CultureInfo.InvariantCulture, out var number)
        && int.TryParse(n, CultureInfo.InvariantCulture, out var count)
        && number >= 1
        && number <= count
            ? new ShardRun(new Shard(number, count))
            : throw new UsageException($"--shard is '{text}', but must be i/n with i from 1 to n, such as 3/10.");

    /// <summary>A file of trials for shards to deal among themselves in turn.</summary>
    public static void WriteList(string path, IEnumerable<AwaitedTrial> trials) =>
        AtomicFile.Write(path, trials.Select(trial => $"{trial.Item} {trial.Name}"));

    /// <summary>The shard that gets a list's trial, by its index.</summary>
    public static int OfListed(int index, int count) => (index % count) + 1;

    /// <summary>
    /// Computes the trials whose hashes fall to this shard, as far as it can without waiting, and returns a summary.
    /// </summary>
    public string Run(Sweep sweep)
    {
        var taken = new ConcurrentDictionary<string, bool>();
        bool Takes(string name) =>
            Convert.ToUInt32(name[^8..], 16) % shard.Count == shard.Number - 1 && (taken[name] = true);
        while (true)
        {
            // While this shard worked, others may have finished what its next trials depend on.
            var before = taken.Count;
            var awaited = sweep.Pass(Takes);
            if (awaited.Length > 0 && taken.Count > before)
                continue;
            return $"Shard {shard}: trials taken: {taken.Count}; awaited from other shards: {awaited.Length}.";
        }
    }

    /// <summary>Computes this shard's part of a list, and returns a summary.</summary>
    public string Run(Sweep sweep, string list)
    {
        var mine = File.ReadLines(list)
            .Where((_, index) => OfListed(index, shard.Count) == shard.Number)
            .Select(line =>
                line.Split(' ') is [var item, var name]
                    ? new AwaitedTrial(item, name)
                    : throw new InvalidDataException($"{list} is not a list of trials that --slurm wrote.")
            )
            .ToArray();
        var names = mine.Select(trial => trial.Name).ToHashSet();
        var taken = new ConcurrentDictionary<string, bool>();
        sweep.Keep(mine.Select(trial => trial.Item));
        sweep.Pass(name => names.Contains(name) && (taken[name] = true));
        return $"Task {shard}: trials taken: {taken.Count} of {mine.Length}."
            + (
                taken.Count < mine.Length && !sweep.HasFailed
                    ? " The rest were finished already, or this node's data or build leads to other trials."
                    : ""
            );
    }
}
