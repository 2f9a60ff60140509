using System.Diagnostics;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>Runs ledger items and records each as soon as it ends.</summary>
internal sealed class StudyRunner(IReadOnlyList<Study> studies)
{
    private readonly OrderedDictionary<string, (StudyItem Item, int Version)> items = new(
        studies.SelectMany(study =>
            study.Items.Select(item => KeyValuePair.Create($"{study.Id}/{item.Id}", (item, study.Version)))
        )
    );

    /// <summary>Every item's full id, in order.</summary>
    public IEnumerable<string> Ids => items.Keys;

    /// <summary>The items that a name stands for: one item, all of a study's, or none.</summary>
    public string[] Match(string name) =>
        [.. Ids.Where(id => $"{id}/".StartsWith(name.TrimEnd('/') + "/", StringComparison.OrdinalIgnoreCase))];

    /// <summary>Runs an item, and writes nothing but its trials.</summary>
    public ItemResult Compute(string id, RunContext context)
    {
        var (item, version) = items[id];
        return item.Run(context with { Trials = context.Trials.At(version) });
    }

    /// <summary>
    /// Runs an item, writes its table, pictures and ledger rows under <paramref name="folder"/>, and returns a summary.
    /// </summary>
    public string Run(string id, RunContext context, string folder)
    {
        var clock = Stopwatch.StartNew();
        var result = Compute(id, context);
        context.Cancellation.ThrowIfCancellationRequested();
        if (result.Claims.Count == 0)
            throw new InvalidOperationException(
                $"{id} returned no claim. An item that checks nothing returns Claim.Illustration."
            );

        AtomicFile.Write(Path.Combine(folder, id + ".csv"), CsvText.Of(result.Table));
        ItemPictures.Write(folder, id, result.Charts, context.Log);
        var rows = LedgerFile.Merge(folder, id, result.Claims, context.Profile, [.. Ids]);
        return FormattableString.Invariant($"{id}: {LedgerFile.Totals(rows)} ({clock.Elapsed.TotalSeconds:F1} s)");
    }
}
