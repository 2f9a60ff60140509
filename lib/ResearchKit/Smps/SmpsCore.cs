namespace ResearchKit;

/// <summary>The deterministic program of a core file.</summary>
internal sealed class SmpsCore
{
    public SmpsNames<SmpsRow> Rows { get; } = new("row");

    public SmpsNames<SmpsColumn> Columns { get; } = new("column");

    /// <summary>
    /// The name of the vector that is used, for each of the sections RHS, RANGES and BOUNDS that names one.
    /// </summary>
    public Dictionary<string, string> Vectors { get; } = [];

    public SmpsRow? Objective { get; set; }

    public bool IsMaximization { get; set; }

    public List<string> Warnings { get; } = [];
}

/// <summary>A row, of type N (free), L (≤), G (≥) or E (=).</summary>
internal sealed class SmpsRow(SmpsLine line, int index)
{
    public SmpsLine Line => line;
    public int Index => index;
    public string Name => line[1];
    public char Type { get; } = line.Keyword(0)[0];
    public OrderedDictionary<SmpsColumn, (double Value, SmpsLine Line)> Entries { get; } = [];
    public double? RightSide { get; set; }
    public double? Range { get; set; }
}

/// <summary>A column. Its line is its last bound, or without one its first entry.</summary>
internal sealed class SmpsColumn(SmpsLine line, int index)
{
    public SmpsLine Line { get; set; } = line;
    public int Index => index;
    public string Name { get; } = line[0];
    public bool IsInteger { get; set; }
    public bool HasBounds { get; set; }
    public double? Lower { get; set; }
    public double Upper { get; set; } = double.PositiveInfinity;
}
