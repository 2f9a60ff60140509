namespace ResearchKit;

/// <summary>
/// A table with a header row, read from delimited text (gzipped or not) or from an xlsx workbook. Columns are found by
/// name, whatever their letter case. The system's locale plays no part. The content may have up to 1,000 MB once
/// unpacked, 100 million cells and 100,000 columns.
/// </summary>
public sealed partial class Table
{
    private const int MostColumns = 100_000;

    private readonly string source;
    private readonly DelimitedText text;
    private readonly TableOptions options;
    private readonly string[] header;
    private readonly ColumnNames names;
    private readonly DecimalMarks marks;

    // The row of the text that is the table's first.
    private readonly int top;
    private bool? endsWithTotalLabel;

    private Table(string source, DelimitedText text, string format, TableOptions options, string? headerName)
    {
        (this.source, this.text, this.options, Format) = (source, text, options, format);
        top = HeaderRow(headerName) + 1;
        var place = $"{source}, line {HeaderLine}";
        var width = FilledWidth(top - 1);
        if (width > MostColumns)
            throw new InvalidDataException(
                FormattableString.Invariant(
                    $"{place}: there are {width:N0} columns, and the limit is {MostColumns:N0}. Keep fewer."
                )
            );
        header = [.. Enumerable.Range(0, width).Select(column => text.Text(top - 1, column))];
        CheckRows();
        (names, marks) = (new ColumnNames(header, place), new DecimalMarks(text, top, width));
        Columns =
        [
            .. header.Where((name, column) => name.Length > 0 || Rows.Any(row => !text.Cell(row, column).IsEmpty)),
        ];
    }

    /// <summary>The names in the header, in order. A column that has cells but no name has an empty one.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The number of rows below the header, blank ones aside.</summary>
    public int RowCount => text.RowCount - top;

    /// <summary>How the cells were got from the bytes, in words.</summary>
    internal string Format { get; }

    internal string Source => source;

    internal int HeaderLine => text.Line(top - 1);

    private IEnumerable<int> Rows => Enumerable.Range(top, RowCount);

    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidDataException">
    /// The file is not a table, or is too large; the message gives the line.
    /// </exception>
    public static Table Read(string path, TableOptions? options = null)
    {
        using var stream = FileContent.Open(path);
        return Read(stream, path, options);
    }

    /// <summary>Reads a stream to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InvalidDataException">
    /// The stream is not a table, or is too large; the message gives the line.
    /// </exception>
    public static Table Read(Stream stream, string name, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return Read(stream, name, options ?? new TableOptions(), headerName: null);
    }

    /// <summary>A column's cells, without the spaces around them.</summary>
    public string[] Text(string column)
    {
        var index = names.IndexOf(column);
        return [.. Rows.Select(row => text.Text(row, index))];
    }

    /// <summary>The name, the size and the first columns.</summary>
    public override string ToString() =>
        $"{source}: {Words.Count(RowCount, "row")} of "
        + $"{string.Join(", ", Columns.Take(30))}{(Columns.Count > 30 ? ", …" : "")}";

    /// <summary>
    /// A user's text, cut to fit a message, with the characters that a terminal would obey spelled out.
    /// </summary>
    internal static string Excerpt(string cell) =>
        string.Concat(
            (cell.Length <= 80 ? cell : cell[..(char.IsHighSurrogate(cell[76]) ? 76 : 77)] + "…").Select(letter =>
                char.IsControl(letter) ? $"\\x{(int)letter:X2}" : letter.ToString()
            )
        );

    /// <summary>The name that the header gives a column.</summary>
    internal string NameOf(string column) => header[names.IndexOf(column)];

    /// <summary>
    /// What most of a column's cells are, missing ones aside, judged on up to a thousand spread over the rows.
    /// </summary>
    internal CellKind KindOf(string column)
    {
        const int Judged = 1000;
        var index = names.IndexOf(column);
        var spread = Enumerable
            .Range(0, Math.Min(RowCount, Judged))
            .Select(at => top + (int)((long)at * RowCount / Math.Min(RowCount, Judged)));

        // A sparse column may have nothing in those rows.
        int[] Filled(IEnumerable<int> rows) =>
            [.. rows.Where(row => !CellKinds.IsMissing(text.Cell(row, index))).Take(Judged)];
        return text.CommonestKind(Filled(spread) is [_, ..] filled ? filled : Filled(Rows), index);
    }

    private static Table Read(Stream stream, string name, TableOptions options, string? headerName)
    {
        var (bytes, fromLine) = (FileContent.Read(stream, name), options.HeaderLine ?? 1);
        if (Workbook.Matches(bytes))
        {
            var (sheet, cells) = Workbook.Read(bytes, name, options.Sheet, fromLine);
            return new Table($"{name}, sheet '{sheet}'", cells, $"xlsx workbook, sheet '{sheet}'", options, headerName);
        }

        (bytes, var encoding) = TextDecoder.ToUtf8(bytes, name, options.Encoding);
        var declared = SeparatorSearch.Declared(bytes);
        if (declared is not null)
            fromLine = Math.Max(fromLine, 2);
        var separator = options.Separator ?? declared ?? SeparatorSearch.Find(bytes, fromLine);
        var named = separator switch
        {
            ',' => "comma",
            ';' => "semicolon",
            '\t' => "tab",
            SeparatorSearch.None => "none",
            _ => $"'{separator}'",
        };
        return new Table(
            name,
            DelimitedText.Split(bytes, separator, name, fromLine),
            $"encoding {encoding}, separator {named}",
            options,
            headerName
        );
    }

    private int HeaderRow(string? headerName)
    {
        if (options.HeaderLine is { } line)
            return text.RowCount > 0 && text.Line(0) == line
                ? 0
                : throw new InvalidDataException(
                    $"{source}, line {line}: no row starts here, so this is not the header."
                );
        if (text.RowCount == 0)
            throw new InvalidDataException($"{source} is empty. A table needs a header row.");
        if (headerName is null)
            return HeaderSearch.Find(text, source);
        for (var row = 0; row < text.RowCount; row++)
            if (
                Enumerable
                    .Range(0, text.Width(row))
                    .Any(column => text.Text(row, column).Equals(headerName, StringComparison.OrdinalIgnoreCase))
            )
                return row;
        throw new InvalidDataException(
            $"{source}: no line names the column '{headerName}'. Keep the export's header row."
        );
    }

    private int FilledWidth(int row)
    {
        var width = text.Width(row);
        while (text.Cell(row, width - 1).IsEmpty)
            width--;
        return width;
    }

    private void CheckRows()
    {
        foreach (var (row, column) in text.Misquoted.Where(cell => cell.Row >= top - 1))
            throw new InvalidDataException(
                $"{source}, line {text.Line(row)}: a quotation mark is out of place in column {column + 1}. "
                    + "Quote the whole cell and double the marks inside it."
            );

        // Spreadsheets pad rows with empty cells; a filled cell past the last name means that the row has slipped.
        foreach (
            var row in Rows.Where(row =>
                text.Width(row) < header.Length || (text.Width(row) > header.Length && FilledWidth(row) > header.Length)
            )
        )
        {
            var isShort = text.Width(row) < header.Length;
            throw new InvalidDataException(
                $"{source}, line {text.Line(row)}: the row has "
                    + $"{(isShort ? text.Width(row) : FilledWidth(row))} cells, but the header on line {HeaderLine} "
                    + $"has {header.Length}. "
                    + (
                        isShort
                            ? $"Fill in column '{Excerpt(header[text.Width(row)])}', or remove the row if it is a note."
                            : $"Name column {header.Length + 1}, or quote cells that hold the separator."
                    )
            );
        }
    }

    /// <summary>
    /// The first row for which <paramref name="read"/> is false, or -1. Blocks of rows are read in parallel.
    /// </summary>
    private int FirstUnread(Func<int, bool> read)
    {
        const int Block = 1 << 14;
        var failures = new int[(RowCount + Block - 1) / Block];
        void Run(int block)
        {
            var (row, end) = (top + (block * Block), Math.Min(top + ((block + 1) * Block), text.RowCount));
            while (row < end && read(row))
                row++;
            failures[block] = row < end ? row : -1;
        }

        if (failures.Length == 1)
            Run(0);
        else
            Parallel.For(0, failures.Length, Run);
        return failures.FirstOrDefault(row => row >= 0, -1);
    }

    private string Quoted(int row, int column) => $"'{Excerpt(text.Text(row, column))}'";

    private InvalidDataException Error(int row, int column, string problem) =>
        new($"{source}, line {text.Line(row)}, column '{Excerpt(header[column])}': {problem}");

    // A second row of names or units is the commonest reason why a column's first cell cannot be read.
    private InvalidDataException Unreadable(int row, int column, string problem) =>
        Error(
            row,
            column,
            text.Cell(row, column).IsEmpty
                    ? $"the cell is empty{(text.IsSheet ? ", or its formula has no result" : "")}. "
                        + "Fill it in or remove the row."
                : row == top
                && RowCount > 1
                && text.Kind(row + 1, column).IsValue()
                && !Enumerable
                    .Range(0, header.Length)
                    .Any(other => text.Kind(row, other) is not (CellKind.Text or CellKind.Empty))
                    ? $"{problem} If this row holds units, remove it; "
                        + "if it is the header, say so (TableOptions.HeaderLine, --header-line)."
                : problem
        );
}
