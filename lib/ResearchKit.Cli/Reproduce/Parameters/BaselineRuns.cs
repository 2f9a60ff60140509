using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ResearchKit.Cli;

/// <summary>
/// The results of two runs at the same parameters. What differs between them is noise, so a change there proves
/// nothing.
/// </summary>
internal sealed partial class BaselineRuns(IEnumerable<JsonObject> firstRun, IEnumerable<JsonObject> secondRun)
{
    private readonly Dictionary<string, string>[] first = [.. firstRun.Select(CellResults.Of)];
    private readonly Dictionary<string, string>[] second = [.. secondRun.Select(CellResults.Of)];

    /// <summary>The indices of the cells that differ between the two runs.</summary>
    public IEnumerable<int> NoisyCells => Enumerable.Range(0, first.Length).Where(cell => Noise(cell).Any());

    /// <summary>
    /// The indices of the cells whose results differ in a run with <paramref name="newValue"/> in place of
    /// <paramref name="oldValue"/>, by more than showing the one for the other.
    /// </summary>
    public IEnumerable<int> ChangedCells(IEnumerable<JsonObject> run, string oldValue, string newValue)
    {
        foreach (var (cell, results) in run.Select(CellResults.Of).Index())
        {
            var noise = Noise(cell).ToHashSet();
            // Where there is noise, a part that neither baseline had may be more of it.
            var places = noise.Count > 0 ? first[cell].Keys.Except(noise) : first[cell].Keys.Union(results.Keys);
            if (places.Any(Differs))
                yield return cell;

            bool Differs(string place)
            {
                var before = first[cell].GetValueOrDefault(place, "");
                var after = results.GetValueOrDefault(place, "");
                return before != after && !IsSameOrEcho(Words(before), Words(after), Words(oldValue), Words(newValue));
            }
        }
    }

    private IEnumerable<string> Noise(int cell) =>
        first[cell]
            .Keys.Union(second[cell].Keys)
            .Where(place => first[cell].GetValueOrDefault(place) != second[cell].GetValueOrDefault(place));

    private static bool IsSameOrEcho(string[] before, string[] after, string[] oldValue, string[] newValue)
    {
        if (before.Length != after.Length)
            return false;
        return before
            .Zip(after)
            .Where(pair => pair.First != pair.Second)
            .All(pair => oldValue.Contains(pair.First) && newValue.Contains(pair.Second));
    }

    /// <summary>The numbers, words and signs of a text, spelled so that 2_000, 2000 and 2000.0 are the same.</summary>
    private static string[] Words(string text) =>
        [
            .. Word()
                .Matches(text.ToUpperInvariant())
                .Select(word =>
                    double.TryParse(word.Value.Replace("_", ""), CultureInfo.InvariantCulture, out var number)
                        ? number.ToString(CultureInfo.InvariantCulture)
                        : word.Value
                ),
        ];

    [GeneratedRegex(@"\d[\d_]*(\.\d+)?(E[-+]?\d+)?|\w+|\S")]
    private static partial Regex Word();
}
