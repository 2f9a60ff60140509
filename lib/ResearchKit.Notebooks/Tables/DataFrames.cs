using System.Globalization;
using System.Reflection;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>Makes DataFrames from plain objects, and saves them.</summary>
public static class DataFrames
{
    /// <summary>
    /// One row a record or anonymous object, and one column a public property. Numbers and Booleans keep their kind,
    /// null is an empty cell, and anything else becomes text.
    /// </summary>
    /// <param name="rows">The objects.</param>
    /// <param name="headers">Column names to use in place of the properties' names: one for each, or none.</param>
    public static DataFrame ToDataFrame<T>(this IEnumerable<T> rows, params string[] headers)
    {
        T[] all = [.. rows];
        var properties = typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance);
        if (
            properties.Length == 0
            || properties.Any(property => property.GetIndexParameters().Length > 0)
            || typeof(T).IsArray
        )
            throw new ArgumentException(
                $"{typeof(T).Name} has no properties to use as columns. "
                    + $"Select objects such as new {{ Name = …, Cost = … }}.",
                nameof(rows)
            );
        if (headers.Length > 0 && headers.Length != properties.Length)
            throw new ArgumentException(
                $"There are {headers.Length} headers for {properties.Length} properties.",
                nameof(headers)
            );
        var frame = new DataFrame(
            properties.Select(
                (property, index) =>
                    Column(
                        headers.Length > 0 ? headers[index] : property.Name,
                        property.PropertyType,
                        all.Select(row => row is null ? null : property.GetValue(row))
                    )
            )
        );
        return frame.WithNote((rows as CollectedRows<T>)?.Note);
    }

    /// <summary>
    /// Writes a table in the format of the file's extension. A workbook or CSV file has every digit of the numbers, no
    /// note, and no text that would run as a formula; in a workbook, labels such as 007 or 1-2 also keep their
    /// spelling.
    /// LaTeX (a booktabs <c>tabular</c>) and Markdown have the digits and the note that a notebook shows, with all text
    /// escaped.
    /// </summary>
    /// <param name="frame">The table.</param>
    /// <param name="path">
    /// A file name that ends in <c>.xlsx</c>, <c>.csv</c>, <c>.tex</c> or <c>.md</c>. Its folder is made if it is
    /// missing, and an existing file is replaced.
    /// </param>
    public static void Save(this DataFrame frame, string path)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        static string Exact(object? cell) =>
            cell is double number && double.IsFinite(number)
                ? number.ToString(CultureInfo.InvariantCulture)
                : CsvText.Cell(cell);
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".xlsx":
                AtomicFile.Write(path, WorkbookBytes.Of(frame));
                break;
            case ".csv":
                // Without the byte-order mark Excel reads the names in the system's code page.
                AtomicFile.Write(
                    path,
                    '\uFEFF'
                        + CsvText.Of(
                            frame.Columns.Select(column => column.Name),
                            frame.Rows.Select(row => row.Select(Exact))
                        )
                );
                break;
            case ".tex":
                AtomicFile.Write(path, LatexTable.Of(frame));
                break;
            case ".md":
                AtomicFile.Write(path, MarkdownTable.Of(frame));
                break;
            default:
                throw new ArgumentException($"'{path}' must end in .xlsx, .csv, .tex or .md.", nameof(path));
        }
    }

    private static DataFrameColumn Column(string name, Type type, IEnumerable<object?> cells)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return (type.IsEnum ? TypeCode.String : Type.GetTypeCode(type)) switch
        {
            TypeCode.Boolean => new BooleanDataFrameColumn(name, As<bool>(cells)),
            >= TypeCode.SByte and <= TypeCode.Int32 => new Int32DataFrameColumn(name, As<int>(cells)),
            TypeCode.UInt32 or TypeCode.Int64 => new Int64DataFrameColumn(name, As<long>(cells)),
            >= TypeCode.Single and <= TypeCode.Decimal => new DoubleDataFrameColumn(name, As<double>(cells)),
            _ => new StringDataFrameColumn(name, cells.Select(Text)),
        };
    }

    private static IEnumerable<T?> As<T>(IEnumerable<object?> cells)
        where T : struct =>
        cells.Select(cell =>
            (T?)(cell is null ? null : Convert.ChangeType(cell, typeof(T), CultureInfo.InvariantCulture))
        );

    internal static string? Text(object? cell) =>
        cell switch
        {
            null => null,
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            DateTime moment => moment.ToString(
                moment == moment.Date && moment.Kind == DateTimeKind.Unspecified
                    ? "yyyy-MM-dd"
                    : "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
                CultureInfo.InvariantCulture
            ),
            not string and System.Collections.IEnumerable items => string.Join(
                ", ",
                items.Cast<object?>().Select(TableHtml.Cell)
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
