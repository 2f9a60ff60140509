namespace ResearchKit;

/// <summary>Completes a point by dynamic programming, in a table of all coordinates and states.</summary>
internal sealed class TabulatedCompletion : IGridCompletion
{
    private readonly VertexGrid grid;
    private readonly int[] coordinates;

    // By coordinate and state: the least surcharge of that coordinate and all later ones, and the level that gives it.
    private readonly double[] least;
    private readonly int[] choice;

    public TabulatedCompletion(VertexGrid grid, double[][] surcharges, int[] coordinates)
    {
        this.grid = grid;
        this.coordinates = coordinates;
        var states = grid.StateCount;
        least = new double[(coordinates.Length + 1) * states];
        choice = new int[coordinates.Length * states];
        for (var i = coordinates.Length - 1; i >= 0; i--)
        {
            var levels = grid.Levels[coordinates[i]];
            for (var state = 0; state < states; state++)
            {
                var at = (i * states) + state;
                least[at] = least[at + states];
                for (var level = 1; level < levels.Length; level++)
                {
                    var after = grid.Spend(state, levels[level]);
                    if (after < 0)
                        continue;
                    var total = surcharges[coordinates[i]][level] + least[((i + 1) * states) + after];
                    if (total < least[at])
                    {
                        least[at] = total;
                        choice[at] = level;
                    }
                }
            }
        }
    }

    public double Surcharge(int state) => least[state];

    public void Apply(int state, double[] point)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            var level = grid.Levels[coordinates[i]][choice[(i * grid.StateCount) + state]];
            point[coordinates[i]] = level.Value;
            state = grid.Spend(state, level);
        }
    }
}
