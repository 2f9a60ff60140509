namespace ResearchKit;

/// <summary>
/// Maximises Q − price by listing a grid's points over the coordinates that affect Q, and completing each with the
/// cheapest levels of the others. The values are kept, so a new price costs one pass over them.
/// </summary>
/// <param name="function">Q.</param>
/// <param name="impossible">Points to step around.</param>
/// <param name="own">The coordinates to set, if Q is one part of a sum; by default all.</param>
internal sealed class GridEnumeration(RecourseFunction function, HashSet<double[]> impossible, int[]? own = null)
{
    private Table? table;

    /// <summary>The maximiser with its Q, or null if it would take more evaluations than the limit.</summary>
    public (double[] Point, double Value)? Best(VertexGrid grid, double[][] surcharges, double limit)
    {
        // Stepping around single points needs every coordinate spelled out.
        var listed = impossible.Count > 0 ? [.. Enumerable.Range(0, grid.Levels.Length)] : function.AtPlan.Active;
        if (table is null || !table.Fits(grid, listed))
        {
            if (grid.Count(listed) > limit)
                return null;
            table = Evaluate(grid, listed);
        }

        var tree = table.Tree;
        var completion = new GridCompletion(grid, surcharges, table.Others);
        var best = -1;
        var bestGain = double.NegativeInfinity;
        for (var node = 0; node < tree.Length; node++)
        {
            var (parent, coordinate, level, state) = tree[node];
            table.Surcharges[node] = node == 0 ? 0 : table.Surcharges[parent] + surcharges[coordinate][level];
            var gain = table.Values[node] - table.Surcharges[node] - completion.Surcharge(state);
            if (gain > bestGain && (impossible.Count == 0 || !impossible.Contains(grid.Point(tree, node))))
                (best, bestGain) = (node, gain);
        }

        var point = grid.Point(tree, best);
        completion.Apply(tree[best].State, point);
        return (point, table.Values[best]);
    }

    private Table Evaluate(VertexGrid grid, int[] listed)
    {
        var tree = grid.Tree(listed);
        var unlisted = (own ?? Enumerable.Range(0, grid.Levels.Length)).Except(listed);
        int[] others = [.. unlisted.Where(k => grid.Levels[k].Length > 1)];

        // A node that leaves some of a budget is a vertex only if other coordinates can spend the rest.
        bool MayBeVertex(int node) => !grid.IsSaturated || others.Length > 0 || tree[node].State == grid.StateCount - 1;
        int[] vertices = [.. Enumerable.Range(0, tree.Length).Where(MayBeVertex)];
        var atVertices = function.ValuesOfMany(Array.ConvertAll(vertices, node => grid.Point(tree, node)));
        var values = new double[tree.Length];
        Array.Fill(values, double.NegativeInfinity);
        foreach (var (node, value) in vertices.Zip(atVertices))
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
        public bool Fits(VertexGrid grid, int[] listed)
        {
            bool HasSameLevels(int k) => grid.Levels[k].AsSpan().SequenceEqual(Grid.Levels[k]);
            return listed.Length == Listed.Length && (ReferenceEquals(grid, Grid) || listed.All(HasSameLevels));
        }
    }
}
