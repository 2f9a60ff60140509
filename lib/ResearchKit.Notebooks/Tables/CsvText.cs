using System.Buffers;
using System.Globalization;
using System.Text;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>Writes CSV that is the same in every locale, and that a spreadsheet will not run as formulas.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    public static string Of(DataFrame frame) =>
        Of(frame.Columns.Select(column => column.Name), frame.Rows.Select(row => row.Select(Cell)));

    public static string Of(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        var text = new StringBuilder();
        foreach (var row in rows.Prepend(header))
            text.AppendJoin(',', row.Select(Escape)).Append('\n');
        return text.ToString();
    }

    /// <summary>
    /// Ten digits are more than any solver's tolerance, and keep rounding noise out of diffs. NaN is an empty cell.
    /// </summary>
    public static string Cell(object? value) =>
        value switch
        {
            null or double.NaN or float.NaN => "",
            double number => (number + 0.0).ToString("G10", CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            _ => DataFrames.Text(value) ?? "",
        };

    private static string Escape(string cell)
    {
        if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            cell = FormulaGuard.Add(cell);
        return cell.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }
}
