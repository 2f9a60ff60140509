namespace ResearchKit;

/// <summary>A number of the core program that a stoch file can make random.</summary>
internal readonly record struct SmpsElement(ElementKind Kind, SmpsColumn? Column, SmpsRow? Row)
{
    /// <summary>The name of its uncertain value, such as <c>RHS:DEMAND</c>.</summary>
    public string Name =>
        Kind switch
        {
            ElementKind.Coefficient => $"{Column!.Name}:{Row!.Name}",
            ElementKind.RightSide => $"RHS:{Row!.Name}",
            ElementKind.Range => $"RANGES:{Row!.Name}",
            ElementKind.Lower => $"LO:{Column!.Name}",
            ElementKind.Upper => $"UP:{Column!.Name}",
            _ => $"FX:{Column!.Name}",
        };

    /// <summary>Its value in the core file; not finite for an absent bound or range.</summary>
    public double CoreValue =>
        Kind switch
        {
            ElementKind.Coefficient => Row!.Entries.GetValueOrDefault(Column!).Value,
            ElementKind.RightSide => Row!.RightSide ?? 0,
            ElementKind.Range => Row!.Range ?? (Row.Type == 'E' ? 0 : double.PositiveInfinity),
            ElementKind.Lower => Column!.Lower ?? 0,
            ElementKind.Upper => Column!.Upper,
            _ => (Column!.Lower ?? 0) == Column.Upper ? Column.Upper : double.NaN,
        };

    /// <summary>The element that a record of a stoch file begins with, and the field after it.</summary>
    public static (SmpsElement Element, int Next) Read(SmpsLine line, SmpsCore core)
    {
        if (line.Count < 3)
            line.Expect("a column or RHS, a row and a number");
        if (line.Keyword(0) is "UP" or "LO" or "FX" && !IsCoefficient(line, core))
        {
            var field =
                core.Columns.Has(line[1]) && !SmpsLine.Same(line[1], core.Vectors.GetValueOrDefault("BOUNDS")) ? 1 : 2;
            var bound = line.Keyword(0) switch
            {
                "UP" => ElementKind.Upper,
                "LO" => ElementKind.Lower,
                _ => ElementKind.Fixed,
            };
            return (new SmpsElement(bound, core.Columns.At(line, field), null), field + 1);
        }

        bool Names(string section) => SmpsLine.Same(line[0], core.Vectors.GetValueOrDefault(section));
        if (core.Columns.Exactly(line[0]) is not null && core.Vectors.GetValueOrDefault("RHS") == line[0])
            throw line.Error($"{SmpsLine.Quote(line[0])} names both a column and the right-hand side. Rename one.");
        var kind =
            core.Columns.Exactly(line[0]) is not null ? ElementKind.Coefficient
            : Names("RHS") ? ElementKind.RightSide
            : Names("RANGES") ? ElementKind.Range
            : core.Columns.Has(line[0]) ? ElementKind.Coefficient
            : line.Keyword(0) == "RANGES" ? ElementKind.Range
            : line.Keyword(0) == "RHS"
            || (!core.Vectors.ContainsKey("RHS") && line.Keyword(0) is ['R', 'H', 'S', ..] or "RIGHT")
                ? ElementKind.RightSide
            : throw line.Error(
                $"{SmpsLine.Quote(line[0])} is neither a column of the core file nor its right-hand side, "
                    + $"{SmpsLine.Quote(core.Vectors.GetValueOrDefault("RHS", "RHS"))}."
            );
        return (
            new SmpsElement(
                kind,
                kind == ElementKind.Coefficient ? core.Columns.At(line, 0) : null,
                core.Rows.At(line, 1)
            ),
            2
        );
    }

    /// <summary>
    /// Whether the record begins with a column and a row. That tells a column called UP, BL or SC from those codes.
    /// </summary>
    public static bool IsCoefficient(SmpsLine line, SmpsCore core) =>
        line.Count > 1 && core.Columns.Has(line[0]) && core.Rows.Has(line[1]);
}
