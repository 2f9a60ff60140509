namespace ResearchKit;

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
