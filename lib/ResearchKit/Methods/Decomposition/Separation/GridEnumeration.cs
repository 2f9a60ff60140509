namespace ResearchKit;

/// <summary>
/// Prices by listing a grid's points over the coordinates that affect Q, and completing each with the cheapest levels
/// of the others. The values are kept, so a new price costs one pass over them.
/// </summary>
internal sealed class GridEnumeration(RecourseFunction function, HashSet<double[]> impossible, int[]? own = null)
{
    private Table? table;

    /// <summary>The exact answer, or null if it would take more evaluations than the limit.</summary>
    public Separated? Price(VertexGrid grid, MomentFunction price, double limit) =>
        Best(grid, grid.Surcharges(price), limit) is var (point, value) ? Separated.Exactly(point, value, price) : null;

    public (double[] Point, double Value)? Best(VertexGrid grid, double[][] surcharges, double limit)
    {
        // Stepping around single points needs every coordinate spelled out.
        var listed = impossible.Count > 0 ? [.. Enumerable.Range(0, grid.Levels.Length)] : function.AtPlan.Active;
        if (table is null || !table.Fits(grid, listed))
        {
            if (grid.Count(listed) > limit)
                return null;
            table = Build(grid, listed);
        }

        var (tree, values) = (table.Tree, table.Values);
        var completion = new GridCompletion(grid, surcharges, table.Others);
        var (best, bestGain) = (-1, double.NegativeInfinity);
        for (var node = 0; node < tree.Length; node++)
        {
            var (parent, coordinate, level, state) = tree[node];
            var surcharge = table.Surcharges[node] =
                node == 0 ? 0 : table.Surcharges[parent] + surcharges[coordinate][level];
            var gain = values[node] - surcharge - completion.Surcharge(state);
            if (gain > bestGain && (impossible.Count == 0 || !impossible.Contains(grid.Point(tree, node))))
                (best, bestGain) = (node, gain);
        }

        var point = grid.Point(tree, best);
        completion.Apply(tree[best].State, point);
        return (point, values[best]);
    }

    private Table Build(VertexGrid grid, int[] listed)
    {
        var tree = grid.Tree(listed);
        int[] others =
        [
            .. (own ?? Enumerable.Range(0, grid.Levels.Length)).Except(listed).Where(k => grid.Levels[k].Length > 1),
        ];
        int[] vertices =
        [
            .. Enumerable
                .Range(0, tree.Length)
                .Where(node => !grid.IsSaturated || others.Length > 0 || tree[node].State == grid.StateCount - 1),
        ];
        var values = new double[tree.Length];
        Array.Fill(values, double.NegativeInfinity);
        foreach (
            var (node, value) in vertices.Zip(
                function.ValuesOfMany(Array.ConvertAll(vertices, node => grid.Point(tree, node)))
            )
        )
            values[node] = value;
        return new Table(grid, listed, others, tree, values, new double[tree.Length]);
    }

    private sealed record Table(
        VertexGrid Grid,
        int[] Listed,
        int[] Others,
        GridNode[] Tree,
        double[] Values,
        double[] Surcharges
    )
    {
        public bool Fits(VertexGrid grid, int[] listed) =>
            listed.Length == Listed.Length
            && (ReferenceEquals(grid, Grid) || listed.All(k => grid.Levels[k].AsSpan().SequenceEqual(Grid.Levels[k])));
    }
}
