namespace ResearchKit;

/// <summary>
/// Reads a time file: either each period's first column and row (implicit), or the period of each (explicit).
/// </summary>
internal sealed class TimeFile(SmpsCore core)
{
    private readonly SmpsNames<SmpsLine> periods = new("period");
    private readonly Dictionary<SmpsRow, SmpsLine> rowPeriods = [];
    private readonly Dictionary<SmpsColumn, SmpsLine> columnPeriods = [];

    public static SmpsStages Read(string path, SmpsCore core) =>
        SmpsRecords.Parse(path, lines => new TimeFile(core).Read(lines));

    private SmpsStages Read(IEnumerable<SmpsLine> lines)
    {
        var section = "";
        SmpsLine? last = null;
        foreach (var line in lines)
        {
            last = line;
            if (line.IsHeader)
            {
                section = line.Keyword(0) is "TIME" or "NAME" or "PERIODS" or "ROWS" or "COLUMNS" or "ENDATA"
                    ? line.Keyword(0)
                    : throw line.Error(
                        $"a time file has no section {SmpsLine.Quote(line[0])}. "
                            + "Its sections are TIME, PERIODS, ROWS and COLUMNS."
                    );
            }
            else if (section == "PERIODS")
                ReadPeriod(line);
            else if (section == "ROWS")
                Assign(line, core.Rows, rowPeriods);
            else if (section == "COLUMNS")
                Assign(line, core.Columns, columnPeriods);
            else
                throw line.Error(
                    $"expected the section PERIODS, but found {SmpsLine.Quote(line[0])}. A comment begins with *."
                );
        }

        if (periods.All is not [var first, var second])
            throw last!.Error(
                $"a two-stage problem needs two periods, but there {(periods.All.Count == 1 ? "is one" : "are none")}."
            );
        return first.Count == 1 || columnPeriods.Count + rowPeriods.Count > 0
            ? Explicit(second, last!)
            : Implicit(first, second);
    }

    private void ReadPeriod(SmpsLine line)
    {
        line.Expect(
            "a period's first column, first row and name, or in an explicit file its name alone",
            periods.All is [var first, ..] ? [first.Count] : [1, 3]
        );
        if (periods.All.Count == 2)
            throw line.Error(
                $"{SmpsLine.Quote(line.Fields[^1])} is a third period. Only two-stage problems are supported."
            );
        if (line.Count == 3)
            _ = (core.Columns.At(line, 0), core.Rows.At(line, 1));
        periods.Add(line, line.Fields[^1], line);
    }

    private void Assign<T>(SmpsLine line, SmpsNames<T> names, Dictionary<T, SmpsLine> assigned)
        where T : class
    {
        line.Expect("a name and its period", 2);
        if (!assigned.TryAdd(names.At(line, 0), periods.At(line, 1)))
            throw line.Error($"{SmpsLine.Quote(line[0])} is given a period twice.");
    }

    private SmpsStages Implicit(SmpsLine first, SmpsLine second)
    {
        var (column, row) = (core.Columns.At(second, 0), core.Rows.At(second, 1));
        return column.Index > core.Columns.At(first, 0).Index
            ? new SmpsStages([.. core.Rows.All.Skip(row.Index)], [.. core.Columns.All.Skip(column.Index)])
            : throw second.Error(
                $"the second period's column {SmpsLine.Quote(column.Name)} must come after "
                    + $"{SmpsLine.Quote(first[0])} in the core file."
            );
    }

    private SmpsStages Explicit(SmpsLine second, SmpsLine end)
    {
        if (core.Columns.All.FirstOrDefault(column => !columnPeriods.ContainsKey(column)) is { } column)
            throw end.Error($"the column {SmpsLine.Quote(column.Name)} has no period. List it under COLUMNS.");
        if (core.Rows.All.FirstOrDefault(row => row.Type != 'N' && !rowPeriods.ContainsKey(row)) is { } row)
            throw end.Error($"the row {SmpsLine.Quote(row.Name)} has no period. List it under ROWS.");
        return new SmpsStages(
            [.. rowPeriods.Keys.Where(each => rowPeriods[each] == second)],
            [.. columnPeriods.Keys.Where(each => columnPeriods[each] == second)]
        );
    }
}
