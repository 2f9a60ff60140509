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
