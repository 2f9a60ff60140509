namespace ResearchKit;

/// <summary>
/// Completes points from a table, which answers for every state at once, unless a large budget in many dimensions
/// makes the table too large.
/// </summary>
internal sealed class GridCompletion(VertexGrid grid, double[][] surcharges, int[] coordinates) : IGridCompletion
{
    private const long MostTableCells = 1_000_000;

    private readonly IGridCompletion method =
        (long)coordinates.Length * grid.StateCount <= MostTableCells || grid.Limits.Length == 0
            ? new TabulatedCompletion(grid, surcharges, coordinates)
            : new GreedyCompletion(grid, surcharges, coordinates);

    public double Surcharge(int state) => method.Surcharge(state);

    public void Apply(int state, double[] point) => method.Apply(state, point);
}
