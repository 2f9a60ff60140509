namespace ResearchKit;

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
