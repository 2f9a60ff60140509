using System.Globalization;
using static System.FormattableString;

namespace ResearchKit.Cli;

/// <summary>
/// What <c>data inspect</c> prints. The output depends on the table alone, not on how it was saved, so names and labels
/// are in lower case; the notes tell how it was read.
/// </summary>
internal sealed class TableReport(TextWriter output, TextWriter notes)
{
    private const int MostLabels = 8;

    private static readonly string[] DateWords = ["date", "datum", "day", "time"];

    private readonly List<string> errors = [];

    /// <summary>
    /// Describes every column that can be read, names the first fault of each other one, and tells whether there was
    /// none.
    /// </summary>
    public bool Write(Table table, IEnumerable<string> labels)
    {
        notes.WriteLine($"{table.Source}: {table.Format}, header on line {table.HeaderLine}");
        if (table.RowCount == 0)
            throw new InvalidDataException($"{table.Source} has no rows below the header on line {table.HeaderLine}.");
        if (table.Columns.Contains(""))
            notes.WriteLine("Columns without a name are left out.");

        var asText = labels.Select(table.NameOf).ToHashSet();
        var columns = table
            .Columns.Where(name => name.Length > 0)
            .Select(name =>
                (
                    Name: Table.Excerpt(name.ToLowerInvariant()),
                    About: Describe(table, name, asText.Contains(name) ? CellKind.Text : table.KindOf(name))
                )
            )
            .ToArray();
        if (errors.Count == 0 && !columns.Any(column => column.About.Kind == "number"))
            errors.Add(
                $"{table.Source}, line {table.HeaderLine}: no column under this header holds numbers. "
                    + "Check the separator (--separator), and remove units from the cells."
            );

        output.WriteLine($"rows: {table.RowCount}");
        output.WriteLine($"columns: {columns.Length}");
        var width = columns.Max(column => column.Name.Length);
        foreach (var (name, (kind, summary)) in columns)
            output.WriteLine($"{name.PadRight(width)}  {kind, -6}  {summary}".TrimEnd());
        foreach (var error in errors)
            notes.WriteLine($"error: {error}");
        return errors.Count == 0;
    }

    private (string Kind, string Summary) Describe(Table table, string column, CellKind kind)
    {
        try
        {
            return kind switch
            {
                CellKind.Number => ("number", Numbers(table, column)),
                CellKind.Date => ("date", Dates(table.Dates(column))),
                CellKind.Text => ("text", Labels(column, table.Text(column))),
                _ => ("empty", ""),
            };
        }
        catch (InvalidDataException error)
        {
            errors.Add(error.Message);
            return ("unread", "");
        }
    }

    private string Numbers(Table table, string column)
    {
        var values = table.Numbers(column);
        if (table.DecimalMark(column) == ',')
            notes.WriteLine($"'{Table.Excerpt(column)}' has decimal commas.");

        // Spreadsheets count the days of 1954 to 2064 so.
        if (
            DateWords.Any(word => column.Contains(word, StringComparison.OrdinalIgnoreCase))
            && Array.TrueForAll(values, value => value is >= 20_000 and <= 60_000)
        )
            notes.WriteLine(
                $"'{Table.Excerpt(column)}' is read as numbers. "
                    + "If it is a spreadsheet's count of days, format it as dates and save the file again."
            );

        // Dividing first keeps the sum finite, and adding zero drops the sign of −0.
        var mean = double.IsFinite(values.Sum()) ? values.Average() : values.Sum(value => value / values.Length);
        return Invariant($"mean {mean + 0.0:G10}, from {values.Min() + 0.0:G10} to {values.Max() + 0.0:G10}");
    }

    private static string Dates(DateTime[] dates)
    {
        var format = Array.TrueForAll(dates, date => date == date.Date) ? "yyyy-MM-ddK" : "yyyy-MM-dd HH:mm:ss.FFFK";
        return $"from {dates.Min().ToString(format, CultureInfo.InvariantCulture)} to "
            + $"{dates.Max().ToString(format, CultureInfo.InvariantCulture)}";
    }

    private string Labels(string column, string[] cells)
    {
        if (
            cells.All(cell => cell.AsSpan().TrimStart("-+($€£¥ ") is [] or [>= '0' and <= '9', ..])
            && Array.Find(cells, cell => cell.Length > 0) is { } example
        )
            notes.WriteLine(
                $"'{Table.Excerpt(column)}' is read as text. "
                    + $"If cells such as '{Table.Excerpt(example)}' are numbers, remove their units and signs."
            );
        var classes = cells
            .CountBy(cell => cell)
            .AggregateBy(each => LabelledData.ClassOf(each.Key), 0, (count, each) => count + each.Value)
            .ToArray();
        var shown = classes.Take(MostLabels).Select(each => $"'{Table.Excerpt(each.Key)}' ({each.Value})");
        return $"{classes.Length} distinct: {string.Join(", ", shown)}{(classes.Length > MostLabels ? ", …" : "")}";
    }
}
