namespace ResearchKit;

/// <summary>The edits made to a <see cref="MathProgram"/> since it was last solved.</summary>
internal sealed class ProgramChanges
{
    public List<int> Costs { get; } = [];
    public List<int> Bounds { get; } = [];
    public List<int> RowBounds { get; } = [];
    public List<(int Row, int Column, double Value)> Coefficients { get; } = [];

    public bool IsEmpty => Costs.Count + Bounds.Count + RowBounds.Count + Coefficients.Count == 0;

    public void Clear()
    {
        Costs.Clear();
        Bounds.Clear();
        RowBounds.Clear();
        Coefficients.Clear();
    }
}
