namespace ResearchKit;

/// <summary>
/// Finds each column's decimal mark. The column's own numbers decide, then the other columns', then the separator's
/// custom: spreadsheets write semicolons where the comma marks decimals.
/// </summary>
internal sealed class DecimalMarks(DelimitedText text, int firstRow, int width)
{
    private readonly Evidence?[] surveys = new Evidence?[width];
    private Evidence[]? witnesses;

    /// <summary>The mark, or else null and the row of a number that could be read in two ways.</summary>
    /// <param name="column">The column's position in the text.</param>
    /// <param name="commasGroup">
    /// Whether the column is known to use commas between thousands unless it shows otherwise.
    /// </param>
    public (char? Mark, int DoubtfulRow) Of(int column, bool commasGroup)
    {
        var own = Survey(column);
        if (own.Mark == '.' || (commasGroup && text.Separator == ','))
            return ('.', -1);
        if (own.PointRow < 0 && own.CommaRow < 0)
            return (own.Mark ?? '.', -1);

        var shown = own.Mark is null ? Witnesses() : [own];
        char? mark = shown switch
        {
            [] when own.CommaRow < 0 => text.Separator == ';' ? null : '.',
            [] when own.PointRow < 0 => commasGroup ? '.'
            : text.Separator == ';' ? ','
            : null,
            [var first, ..] when Array.TrueForAll(shown, other => other.Mark == first.Mark) => first.Mark,
            _ => null,
        };

        // One mistyped comma must not multiply a column of numbers like 1.234 by a thousand.
        if (
            mark == ','
            && own.PointRow >= 0
            && text.Separator != ';'
            && !Array.Exists(shown, each => each.HasPointGroups)
        )
            mark = null;
        return (mark, own.PointRow >= 0 ? own.PointRow : own.CommaRow);
    }

    /// <summary>The row of the first number that shows the column's mark, or -1.</summary>
    public int DecidingRow(int column) => Survey(column).MarkRow;

    private Evidence[] Witnesses() =>
        witnesses ??= [
            .. Enumerable
                .Range(0, width)
                .AsParallel()
                .AsOrdered()
                .Select(Survey)
                .Where(each => each.Mark is not null)
                .DistinctBy(each => (each.Mark, each.HasPointGroups)),
        ];

    private Evidence Survey(int column)
    {
        if (surveys[column] is { } known)
            return known;
        var found = new Evidence();
        for (var row = firstRow; row < text.RowCount && found.Mark != '.'; row++)
        {
            var cell = text.Cell(row, column);
            if (found.Mark == ',' && !cell.Contains((byte)'.'))
                continue;
            if (!cell.ContainsAny((byte)'.', (byte)',') || text.IsStoredNumber(row, column))
                continue;
            if (NumberText.IsAmbiguous(cell))
            {
                ref var first = ref cell.Contains((byte)'.') ? ref found.PointRow : ref found.CommaRow;
                if (first < 0)
                    first = row;
            }
            else if (NumberText.TryParse(cell, ',', out _))
            {
                if (found.Mark is null)
                    (found.Mark, found.MarkRow) = (',', row);
                found.HasPointGroups |= cell.Contains((byte)'.');
                if (found.HasPointGroups || text.Separator == ';')
                    break;
            }
            else if (found.Mark is null && NumberText.TryParse(cell, '.', out _))
            {
                (found.Mark, found.MarkRow) = ('.', row);
            }
        }

        return surveys[column] = found;
    }

    /// <summary>The mark that a column shows, and its first numbers like 1.234 and 1,234, which show none.</summary>
    private sealed class Evidence
    {
        public char? Mark;
        public bool HasPointGroups;
        public int MarkRow = -1,
            PointRow = -1,
            CommaRow = -1;
    }
}
