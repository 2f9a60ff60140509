namespace ResearchKit;

/// <summary>Reads a core file, which is in the MPS format.</summary>
internal sealed class CoreFile
{
    private readonly SmpsCore core = new();
    private readonly HashSet<string> skippedVectors = new(StringComparer.OrdinalIgnoreCase);
    private SmpsLine? objectiveName;
    private SmpsLine? openMarker;
    private SmpsColumn? current;

    public static SmpsCore Read(string path) => SmpsRecords.Parse(path, lines => new CoreFile().Read(lines));

    private SmpsCore Read(IEnumerable<SmpsLine> lines)
    {
        Action<SmpsLine> read = OutsideSections;
        foreach (var line in lines)
        {
            if (!line.IsHeader)
            {
                read(line);
                continue;
            }

            read = line.Keyword(0) switch
            {
                "NAME" or "ENDATA" => OutsideSections,
                "OBJSENSE" or "OBJSENS" => ReadSense,
                "OBJNAME" => named => objectiveName = named,
                "ROWS" => ReadRow,
                "COLUMNS" => ReadEntries,
                "RHS" => values => ReadRowValues(values, "RHS"),
                "RANGES" => values => ReadRowValues(values, "RANGES"),
                "BOUNDS" => ReadBound,
                _ => throw line.Error(
                    $"a core file with a section {SmpsLine.Quote(line[0])} is not supported. "
                        + "Its sections are NAME, OBJSENSE, OBJNAME, ROWS, COLUMNS, RHS, RANGES and BOUNDS."
                ),
            };
            if (line.Count > 1 && line.Keyword(0).StartsWith("OBJ", StringComparison.Ordinal))
                read(line with { Fields = line.Fields[1..] });
            if (line.Keyword(0) == "ENDATA")
                Finish(line);
        }

        return core;
    }

    private static void OutsideSections(SmpsLine line) =>
        throw line.Error(
            $"expected a section such as ROWS, but found {SmpsLine.Quote(line[0])}. A comment begins with *."
        );

    private void ReadSense(SmpsLine line) =>
        core.IsMaximization = line.Keyword(0) switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
            "MIN" or "MINIMIZE" or "MINIMISE" => false,
            _ => throw line.Error($"the sense {SmpsLine.Quote(line[0])} is neither MIN nor MAX."),
        };

    private void ReadRow(SmpsLine line)
    {
        line.Expect("a type and a row's name", 2);
        if (line.Keyword(0) is not ("N" or "L" or "G" or "E"))
            throw line.Error($"the row type {SmpsLine.Quote(line[0])} is not N, L, G or E.");
        core.Rows.Add(line, line[1], new SmpsRow(line, core.Rows.All.Count));
    }

    private void ReadEntries(SmpsLine line)
    {
        if (line.Count is 2 or 3 && line.Keyword(line.Count - 2) == "MARKER" && !core.Rows.Has(line[line.Count - 2]))
        {
            openMarker = (line.Keyword(line.Count - 1), openMarker) switch
            {
                ("INTORG", null) => line,
                ("INTEND", not null) => null,
                _ => throw line.Error(
                    $"expected the marker {(openMarker is null ? "'INTORG'" : "'INTEND'")}, but found "
                        + $"{line[line.Count - 1]}."
                ),
            };
            return;
        }

        // In the fixed layout, a blank name continues the column above.
        if (
            line is { IsFixed: true, Count: 2 or 4 }
            && current is not null
            && core.Rows.Has(line[0])
            && !core.Columns.Has(line[0])
        )
            line = line with { Fields = [current.Name, .. line.Fields] };
        line.Expect("a column, and one or two pairs of a row and a number", 3, 5);
        current = core.Columns.Exactly(line[0])
            ?? core.Columns.Add(line, line[0], new SmpsColumn(line, core.Columns.All.Count));
        current.IsInteger |= openMarker is not null;
        for (var field = 1; field < line.Count; field += 2)
        {
            var row = core.Rows.At(line, field);
            if (!row.Entries.TryAdd(current, (line.Value(field + 1), line)))
                throw line.Error(
                    $"{SmpsLine.Quote(current.Name)} already has an entry in the row "
                        + $"{SmpsLine.Quote(row.Name)}, on line {row.Entries[current].Line.Number}."
                );
        }
    }

    private void ReadRowValues(SmpsLine line, string section)
    {
        line.Expect("an optional name, and one or two pairs of a row and a number", 2, 3, 4, 5);
        var isUsed = line.Count % 2 == 0 || IsUsed(line, section, line[0]);
        for (var field = line.Count % 2; field < line.Count; field += 2)
        {
            var (row, value) = (core.Rows.At(line, field), line.Value(field + 1, mayBeInfinite: true));
            if (!isUsed)
                continue;
            if ((section == "RHS" ? row.RightSide : row.Range) is not null)
                throw line.Error($"the row {SmpsLine.Quote(row.Name)} appears twice in {section}.");
            if (section == "RANGES")
                row.Range = value;
            else
                row.RightSide = (row.Type, value) is ('L', double.PositiveInfinity) or ('G', double.NegativeInfinity)
                    ? value
                    : line.Value(field + 1);
        }
    }

    private void ReadBound(SmpsLine line)
    {
        var type = line.Keyword(0);
        var needsValue = type is "UP" or "LO" or "FX" or "UI" or "LI";
        if (!needsValue && type is not ("FR" or "MI" or "PL" or "BV"))
            throw line.Error(
                $"the bound type {SmpsLine.Quote(line[0])} is not supported. "
                    + "The types are UP, LO, FX, FR, MI, PL, BV, LI and UI."
            );
        line.Expect(
            $"a type, an optional name, a column{(needsValue ? " and a number" : "")}",
            needsValue ? [3, 4] : [2, 3, 4]
        );

        // The types that need no number are sometimes given one.
        var isNamed =
            line.Count == 4
            || (!needsValue && line.Count == 3 && (core.Columns.Has(line[2]) || !core.Columns.Has(line[1])));
        var column = core.Columns.At(line, isNamed ? 2 : 1);
        var value = needsValue ? line.Value(line.Count - 1, mayBeInfinite: true) : 0;
        if (isNamed && !IsUsed(line, "BOUNDS", line[1]))
            return;
        (column.Lower, column.Upper) = type switch
        {
            "UP" or "UI" => (column.Lower, value),
            "LO" or "LI" => (value, column.Upper),
            "FX" => (value, value),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            "MI" => (double.NegativeInfinity, column.Upper),
            "PL" => (column.Lower, double.PositiveInfinity),
            _ => ((double?)0, 1.0),
        };
        column.IsInteger |= type is "BV" or "LI" or "UI";
        (column.HasBounds, column.Line) = (true, line);
    }

    /// <summary>A section may hold several named vectors, which are alternatives. The first is the problem's.</summary>
    private bool IsUsed(SmpsLine line, string section, string name)
    {
        if (core.Vectors.TryAdd(section, name) || SmpsLine.Same(core.Vectors[section], name))
            return true;
        if (skippedVectors.Add($"{section} {name}"))
            core.Warnings.Add(
                line.Locate(
                    $"the vector {SmpsLine.Quote(name)} is left out, since only the first of {section}, "
                        + $"{SmpsLine.Quote(core.Vectors[section])}, is used."
                )
            );
        return false;
    }

    private void Finish(SmpsLine end)
    {
        core.Objective = objectiveName is null
            ? core.Rows.All.FirstOrDefault(row => row.Type == 'N')
            : core.Rows.At(objectiveName, 0);
        if (core.Objective is not { Type: 'N' })
            throw (objectiveName ?? end).Error("there is no objective. It must be a row of type N.");
        var columns = core.Columns.All;
        if (columns.Count == 0)
            throw end.Error("the core file has no columns.");
        foreach (var (first, second) in columns.Zip(columns.Skip(1)))
        {
            if (
                SmpsLine.Same(first.Name, second.Name)
                && !core.Rows.All.Any(row => row.Entries.ContainsKey(first) && row.Entries.ContainsKey(second))
            )
                throw second.Line.Error(
                    $"{SmpsLine.Quote(first.Name)} and {SmpsLine.Quote(second.Name)} may be one column or two. "
                        + "Spell them alike, or rename one."
                );
        }

        // Readers differ on both of these, so neither is silent.
        Assume(
            column => column is { IsInteger: true, HasBounds: false },
            column => column.Upper = 1,
            "is an integer without bounds, so it is read as binary. The bound PL makes it general"
        );
        Assume(
            column => column is { Lower: null, Upper: < 0 },
            column => column.Lower = double.NegativeInfinity,
            "has a negative upper bound and no lower one, so it is read as unbounded below"
        );
    }

    private void Assume(Func<SmpsColumn, bool> applies, Action<SmpsColumn> change, string warning)
    {
        SmpsColumn[] columns = [.. core.Columns.All.Where(applies)];
        Array.ForEach(columns, change);
        if (columns is [var first, ..])
            core.Warnings.Add(
                first.Line.Locate(
                    $"{SmpsLine.Quote(first.Name)} "
                        + $"{warning}.{(columns.Length > 1 ? $" The same holds for {columns.Length - 1} more." : "")}"
                )
            );
    }
}
