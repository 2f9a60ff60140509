using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>
/// Finds columns by name: as written but for letter case, or else with other spaces and punctuation between the words.
/// </summary>
internal sealed partial class ColumnNames
{
    private readonly string[] header;
    private readonly string place;
    private readonly Dictionary<string, int> exact = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="header">The name of each column, which may be empty.</param>
    /// <param name="place">The file and line, for messages.</param>
    public ColumnNames(string[] header, string place)
    {
        (this.header, this.place) = (header, place);
        foreach (var (index, name) in header.Index())
        {
            if (!exact.TryAdd(name, index) && name.Length > 0)
                throw new InvalidDataException(
                    $"{place}, column {index + 1}: two columns are named '{Table.Excerpt(name)}'. Rename one."
                );
        }
    }

    private ILookup<string, int> Loose =>
        field ??= Enumerable
            .Range(0, header.Length)
            .Where(index => header[index].Length > 0)
            .ToLookup(index => Key(header[index]), StringComparer.OrdinalIgnoreCase);

    public int IndexOf(string column) => Find(Guard.NotNull(column)) ?? throw Missing($"'{column}'");

    /// <summary>The column of each uncertain value, in the order of a scenario.</summary>
    public int[] Bind(TwoStageModel model)
    {
        (Variable Value, int Column)[] bound =
        [
            .. Guard.NotNull(model).UncertainValues.SelectMany(array => array.Zip(Bind(array))),
        ];
        if (bound.Length == 0)
            throw new ArgumentException(
                "The model has no uncertain values. Declare them before reading their samples.",
                nameof(model)
            );
        return
            bound.GroupBy(each => each.Column, each => each.Value.Name).FirstOrDefault(same => same.Count() > 1)
                is { } shared
            ? throw new InvalidDataException(
                $"{place}: the column '{header[shared.Key]}' fits both {string.Join(" and ", shared)}. "
                    + "Give them names that differ in more than case and punctuation."
            )
            : [.. bound.Select(each => each.Column)];
    }

    // The model counts from 0, and people often from 1.
    private int[] Bind(VariableArray array)
    {
        string[] names = [.. array.Select(value => value.Name)];
        if (Array.TrueForAll(names, exact.ContainsKey))
            return Array.ConvertAll(names, name => exact[name]);
        if (names is [var only] && Find(array.Name) is { } whole)
            return [whole];
        if (array.Shape.Labels is { } labels)
        {
            // An entry such as need[medical] also takes the column "medical".
            int Column(string name, int index) =>
                Find(name)
                ?? (labels is [var entries] ? Find(entries[index]) : null)
                ?? throw Missing($"for the uncertain value {name}");
            return [.. names.Select(Column)];
        }

        string FromOne(string name) =>
            array.Name
            + Digits()
                .Replace(name[array.Name.Length..], index =>
                    (int.Parse(index.Value, CultureInfo.InvariantCulture) + 1).ToString(CultureInfo.InvariantCulture)
                );
        var (fromZero, fromOne) = (Array.ConvertAll(names, Find), Array.ConvertAll(names, name => Find(FromOne(name))));
        if (!fromZero.Contains(null) && !fromOne.Contains(null))
            throw new InvalidDataException(
                $"{place}: both '{header[fromZero[0]!.Value]}' and '{header[fromOne[^1]!.Value]}' are there, "
                    + $"which is more than {array} has. Remove what is not needed, or list the columns."
            );
        var countsFromOne = fromZero[0] is null && (fromOne[^1] is not null || fromOne[0] is not null);
        var found = countsFromOne ? fromOne : fromZero;
        return Array.IndexOf(found, null) is >= 0 and var absent
            ? throw Missing(
                "for the uncertain value "
                    + $"{names[absent]}{(countsFromOne ? $", which counted from 1 is {FromOne(names[absent])}" : "")}"
            )
            : Array.ConvertAll(found, column => column!.Value);
    }

    private int? Find(string column) =>
        exact.TryGetValue(column.Trim().Normalize(), out var index)
            ? index
            : Loose[Key(column)].ToArray() switch
            {
                [] => null,
                [var only] => only,
                var several => throw new InvalidDataException(
                    $"{place}: '{column}' could be '{header[several[0]]}' or '{header[several[1]]}'. "
                        + "Rename one, or spell the name as the file does."
                ),
            };

    private InvalidDataException Missing(string what) =>
        new(
            $"{place}: there is no column {what}. The header has: "
                + $"{string.Join(", ", header.Take(50).Select(Table.Excerpt))}{(header.Length > 50 ? ", …" : ".")}"
        );

    // Between digits a gap stays, so that x[1,11] is not x[11,1].
    private static string Key(string name) =>
        Gaps().Replace(name.Normalize(NormalizationForm.FormKC), gap => gap.Groups["indices"].Success ? "," : "");

    [GeneratedRegex(@"(?<indices>(?<=[0-9])[-\s_.,\[\]()]+(?=[0-9]))|[\s_.,#\[\]()]+|(?<=\w)-(?=\w)")]
    private static partial Regex Gaps();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
