using System.Text;

namespace ResearchKit;

/// <summary>
/// UTF-8 text split into rows of cells, without the blank rows. The text stays where it is and each cell costs one
/// offset, so that a million rows need no strings.
/// </summary>
internal sealed class DelimitedText
{
    public const int MostCells = 100_000_000;

    private const byte Quote = (byte)'"',
        Return = (byte)'\r',
        Feed = (byte)'\n';

    private readonly ArraySegment<byte> text;

    // Each row has the start of each of its cells, and then the start that one more would have.
    private readonly List<int> starts = [];
    private readonly List<int> firstStarts = [0];
    private readonly List<int> lines = [];
    private readonly List<(int Row, int Column)> misquoted = [];

    private DelimitedText(ArraySegment<byte> text, char separator, bool isSheet) =>
        (this.text, Separator, IsSheet) = (text, separator, isSheet);

    public char Separator { get; }

    public bool IsSheet { get; }

    public int RowCount => lines.Count;

    /// <summary>
    /// The cells whose opening quotation mark has no proper end. They were split as if it were a letter.
    /// </summary>
    public IReadOnlyList<(int Row, int Column)> Misquoted => misquoted;

    /// <summary>
    /// Splits the rows from a line on. In a sheet's text, lines are rows and only numbers are not quoted.
    /// </summary>
    public static DelimitedText Split(
        ArraySegment<byte> text,
        char separator,
        string source,
        int fromLine,
        bool isSheet = false
    )
    {
        var rows = LineEnds(text) + 1;
        var cells = rows + text.AsSpan().Count((byte)separator);
        if (cells - 1 > MostCells)
            throw TooManyCells(source);
        var split = new DelimitedText(text, separator, isSheet);
        (split.starts.Capacity, split.firstStarts.Capacity, split.lines.Capacity) = (cells + rows, rows + 1, rows);
        return split.Fill(fromLine, int.MaxValue);
    }

    /// <summary>The first rows only, to try a separator on.</summary>
    public static DelimitedText Preview(ArraySegment<byte> text, char separator, int fromLine, int mostRows) =>
        new DelimitedText(text[..Math.Min(text.Count, 1 << 23)], separator, isSheet: false).Fill(fromLine, mostRows);

    public static InvalidDataException TooManyCells(string source) =>
        new(
            FormattableString.Invariant($"{source} has more than the limit of {MostCells:N0} cells, empty ")
                + "ones included. Split it, or keep fewer rows or columns."
        );

    public static int LineEnds(ReadOnlySpan<byte> text) =>
        text.Count(Feed) + (text.Count(Return) is > 0 and var returns ? returns - text.Count("\r\n"u8) : 0);

    /// <summary>The line on which a row starts.</summary>
    public int Line(int row) => lines[row];

    public int Width(int row) => firstStarts[row + 1] - firstStarts[row] - 1;

    /// <summary>A cell without the quotation marks and spaces around it. Past the row's end it is empty.</summary>
    public ReadOnlySpan<byte> Cell(int row, int column) =>
        column < Width(row) ? Content(Raw(firstStarts[row] + column)) : [];

    /// <summary>Whether a workbook stores the cell as a number, which leaves no doubt about its decimal mark.</summary>
    public bool IsStoredNumber(int row, int column) => IsSheet && Raw(firstStarts[row] + column) is [not Quote, ..];

    /// <summary>A cell as a string, with composed accents and ordinary spaces and line ends.</summary>
    public string Text(int row, int column)
    {
        var bytes = Cell(row, column);
        var cell = Encoding.UTF8.GetString(bytes);
        if (bytes.Contains(Quote) && IsQuoted(Raw(firstStarts[row] + column).Trim(" \t"u8)))
            cell = cell.Replace("\"\"", "\"");
        if (bytes.Contains(Return))
            cell = cell.Replace("\r\n", "\n").Replace('\r', '\n');

        // Normalize throws on U+FFFE, which is valid UTF-8.
        if (!Ascii.IsValid(bytes))
            cell = cell.Replace('\u00A0', ' ').Replace('\uFFFE', '\uFFFD').Normalize();
        return IsSheet ? cell : FormulaGuard.Remove(cell);
    }

    private ReadOnlySpan<byte> Raw(int index) => text.AsSpan(starts[index], starts[index + 1] - starts[index] - 1);

    private static bool IsQuoted(ReadOnlySpan<byte> cell) => cell is [Quote, .., Quote];

    private static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> cell)
    {
        static bool IsPlain(byte edge) => edge is > Quote and < 0x80;
        static bool IsBlank(Rune rune) => Rune.IsWhiteSpace(rune) || rune.Value is 0xFEFF or 0x200B;

        if (cell.IsEmpty || (IsPlain(cell[0]) && IsPlain(cell[^1])))
            return cell;
        cell = cell.Trim(" \t"u8);
        if (IsQuoted(cell))
            cell = cell[1..^1];
        while (
            Rune.DecodeFromUtf8(cell, out var first, out var size) == System.Buffers.OperationStatus.Done
            && IsBlank(first)
        )
            cell = cell[size..];
        while (
            Rune.DecodeLastFromUtf8(cell, out var last, out var size) == System.Buffers.OperationStatus.Done
            && IsBlank(last)
        )
            cell = cell[..^size];
        return cell;
    }

    private DelimitedText Fill(int fromLine, int mostRows)
    {
        ReadOnlySpan<byte> all = text;
        var separator = (byte)Separator;
        for (var (at, line) = (0, 1); at < all.Length && RowCount < mostRows; line++)
        {
            var (firstLine, isBlank, isLast) = (line, true, false);
            while (!isLast)
            {
                var rest = all[at..];
                var length = rest is [Quote or (byte)' ' or (byte)'\t', ..] ? QuotedLength(rest, separator) : 0;
                if (length < 0 && firstLine >= fromLine)
                    misquoted.Add((RowCount, starts.Count - firstStarts[^1]));
                if (length > 0 && !IsSheet)
                    line += LineEnds(rest[..length]);
                if (length <= 0)
                    length = rest.IndexOfAny(separator, Return, Feed) is >= 0 and var end ? end : rest.Length;
                isBlank = isBlank && Content(rest[..length]).IsEmpty;
                isLast = length == rest.Length || rest[length] != separator;
                starts.Add(at);
                at += length + 1;
            }

            if (isBlank || firstLine < fromLine)
            {
                starts.RemoveRange(firstStarts[^1], starts.Count - firstStarts[^1]);
            }
            else
            {
                starts.Add(at);
                firstStarts.Add(starts.Count);
                lines.Add(firstLine);
            }

            if (at < all.Length && all[at - 1] == Return && all[at] == Feed)
                at++;
        }

        return this;
    }

    /// <summary>
    /// The length of the quoted cell that the text starts with; 0 if it is not quoted, and -1 if it does not end
    /// properly.
    /// </summary>
    private static int QuotedLength(ReadOnlySpan<byte> text, byte separator)
    {
        static int PastSpaces(ReadOnlySpan<byte> text, int at, byte separator)
        {
            while (at < text.Length && text[at] is (byte)' ' or (byte)'\t' && text[at] != separator)
                at++;
            return at;
        }

        var at = PastSpaces(text, 0, separator);
        if (text[at..] is not [Quote, ..])
            return 0;
        while (text[at..] is [Quote, .. var inside])
        {
            if (inside.IndexOf(Quote) is not (>= 0 and var length))
                return -1;
            at += length + 2;
        }

        at = PastSpaces(text, at, separator);
        return at == text.Length || text[at] is Return or Feed || text[at] == separator ? at : -1;
    }
}
