using System.Globalization;

namespace ResearchKit;

/// <summary>Finds the row that names the columns, below any title, notes or row of group names.</summary>
internal sealed class HeaderSearch
{
    public const int RowsSearched = 400,
        ColumnsSearched = 100;

    private readonly DelimitedText text;

    // What most rows of the body hold in each column.
    private readonly CellKind[] usual;

    private HeaderSearch(DelimitedText text)
    {
        var body = BodyRows(text);
        (this.text, usual) = (
            text,
            [
                .. Enumerable
                    .Range(0, Math.Min(body.Max(text.Width), ColumnsSearched))
                    .Select(column => text.CommonestKind(body, column)),
            ]
        );
    }

    /// <summary>A few rows far enough down to be past any title.</summary>
    public static int[] BodyRows(DelimitedText text)
    {
        var end = Math.Min(text.RowCount, RowsSearched);
        return [.. Enumerable.Range(end / 2, end - (end / 2)).TakeLast(25)];
    }

    /// <summary>The first row of names that covers the columns in use.</summary>
    /// <exception cref="InvalidDataException">The values start before any names.</exception>
    public static int Find(DelimitedText text, string source) => new HeaderSearch(text).Find(source);

    private int Find(string source)
    {
        var hasValues = usual.Any(kind => kind.IsValue());
        var (header, fullest, mostNames, row) = (-1, -1, 0, 0);
        for (; row < Math.Min(text.RowCount, RowsSearched); row++)
        {
            var kinds = Kinds(row);
            var (names, isWorded) = (kinds.Count(kind => kind != CellKind.Empty), !kinds.Any(kind => kind.IsValue()));
            var isSetApart = row > 0 && text.Line(row) > text.Line(row - 1) + 1;
            var mayName = isWorded || (header < 0 && (mostNames < 2 || isSetApart) && AreNumbersNames(row, kinds));
            if (!mayName && IsLikeBody(kinds))
                break;
            if (!mayName)
                continue;
            if (names > mostNames)
                (fullest, mostNames) = (row, names);
            if (!Covers(kinds))
                continue;

            // Notes can be as wide as the table. They give way to names after a blank line, as do comments and repeated
            // group names.
            if (header < 0 || (!kinds.Contains(CellKind.Missing) && (isSetApart || IsPreface(header))))
                header = row;
            if (!hasValues || !isWorded)
                break;
        }

        return header >= 0 ? header
            : mostNames > 1 ? fullest
            : throw NoHeader(source, text.Line(row < text.RowCount ? row : 0));
    }

    private static InvalidDataException NoHeader(string source, int line) =>
        new(
            $"{source}, line {line}: the values start here, and no row above names the columns. "
                + "Add one, or if these are the names, say so (TableOptions.HeaderLine, --header-line)."
        );

    private CellKind[] Kinds(int row) =>
        [
            .. Enumerable
                .Range(0, Math.Clamp(text.Width(row), usual.Length, ColumnsSearched))
                .Select(column => text.Kind(row, column)),
        ];

    // The first of several columns may go unnamed: pandas and R number the rows there.
    private bool Covers(CellKind[] kinds) =>
        usual.Index().Skip(1).All(at => at.Item == CellKind.Empty || kinds[at.Index] != CellKind.Empty);

    private bool IsLikeBody(CellKind[] kinds) =>
        usual
            .Zip(kinds)
            .All(pair =>
                !pair.First.IsValue() || pair.Second == pair.First || pair.Second is CellKind.Empty or CellKind.Missing
            );

    private bool IsPreface(int row) =>
        text.Cell(row, 0) is [(byte)'#', _, ..]
        || Enumerable
            .Range(0, text.Width(row))
            .Select(column => text.Text(row, column))
            .Where(name => name.Length > 0)
            .CountBy(name => name)
            .Any(name => name.Value > 1);

    // Whole numbers are names if they count from 0 or 1, or are years or codes over values of another sort.
    private bool AreNumbersNames(int row, CellKind[] kinds)
    {
        int? Whole(int at, int column) =>
            at < text.RowCount
            && int.TryParse(text.Cell(at, column), NumberStyles.None, CultureInfo.InvariantCulture, out var value)
                ? value
                : null;
        static bool IsYear(int? number) => number is >= 1900 and <= 2100;

        (int? Name, int? Below)[] numbers =
        [
            .. kinds
                .Index()
                .Where(at => at.Item.IsValue())
                .Select(at => (Whole(row, at.Index), Whole(row + 1, at.Index))),
        ];
        if (numbers.Any(number => number.Name is null))
            return false;
        return (numbers.All(number => IsYear(number.Name)) && !numbers.All(number => IsYear(number.Below)))
            || (
                numbers.Length > 1
                && numbers[0].Name is 0 or 1
                && numbers.Index().All(at => at.Item.Name == numbers[0].Name + at.Index)
            )
            || (
                numbers.Length > 1
                && numbers.All(number => number.Below is null)
                && numbers.DistinctBy(number => number.Name).Count() == numbers.Length
            );
    }
}
