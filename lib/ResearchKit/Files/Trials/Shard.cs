using System.Globalization;

namespace ResearchKit;

/// <summary>One of several processes that share a sweep's trials.</summary>
public sealed record Shard
{
    /// <summary>Shard <paramref name="number"/> of <paramref name="count"/>, counted from 1.</summary>
    public Shard(int number, int count)
    {
        Count = Guard.Positive(count, nameof(count));
        Number =
            number >= 1 && number <= count
                ? number
                : throw new ArgumentException($"The shard's number is {number}, but must be from 1 to {count}.");
    }

    /// <summary>Which of the processes this is, counted from 1.</summary>
    public int Number { get; }

    /// <summary>How many processes share the trials.</summary>
    public int Count { get; }

    /// <summary>The shard of this process if it is a task of a Slurm job array, and otherwise null.</summary>
    /// <exception cref="InvalidOperationException">The array's indices are not evenly spaced.</exception>
    public static Shard? OfSlurmTask() => OfSlurmTask(Environment.GetEnvironmentVariable);

    /// <summary>As in <c>3/10</c>.</summary>
    public override string ToString() => $"{Number}/{Count}";

    internal static Shard? OfSlurmTask(Func<string, string?> environment)
    {
        int? Read(string name) =>
            int.TryParse(environment($"SLURM_ARRAY_TASK_{name}"), CultureInfo.InvariantCulture, out var value)
                ? value
                : null;

        if (Read("ID") is not { } index)
            return null;
        var (first, last, count) = (Read("MIN") ?? index, Read("MAX") ?? index, Read("COUNT") ?? 1);
        var step = Math.Max(1, Read("STEP") ?? 1);
        return last - first == step * (count - 1)
            ? new Shard(((index - first) / step) + 1, count)
            : throw new InvalidOperationException(
                $"The Slurm array has {count} unevenly spaced indices from {first} to {last}. "
                    + $"Submit a range, such as --array=1-{count}."
            );
    }
}
