namespace ResearchKit;

/// <summary>
/// Points given by one level for each coordinate, within up to two budgets. Level 0 uses no budget.
/// </summary>
/// <param name="Levels">The levels of each coordinate.</param>
/// <param name="Limits">The size of each budget.</param>
/// <param name="IsSaturated">Whether only the points that spend every budget in full are vertices.</param>
internal sealed record VertexGrid(Level[][] Levels, int[] Limits, bool IsSaturated = false)
{
    // Nothing lists this many points, so counting stops.
    private const double MostCounted = 1e9;

    // The coordinates of all points of a list take at most 400 MB.
    private const double MostListedNumbers = 5e7;

    /// <summary>
    /// How many ways there are to have spent the budgets. State 0 has spent nothing, and the last all.
    /// </summary>
    public int StateCount { get; } = Limits.Aggregate(1, (count, limit) => count * (limit + 1));

    public double[] Origin => [.. Levels.Select(levels => levels[0].Value)];

    /// <summary>The units of a budget that a state has not spent.</summary>
    public int Left(int state, int budget)
    {
        var (second, first) = Math.DivRem(state, Limits[0] + 1);
        return Limits[budget] - (budget == 0 ? first : second);
    }

    /// <summary>The state after taking a level, or −1 when its budget is spent.</summary>
    public int Spend(int state, Level level)
    {
        if (level.Budget < 0)
            return state;

        // A state is (units of the second budget) · stride + (units of the first).
        var stride = Limits[0] + 1;
        if (level.Budget == 0)
            return state % stride < Limits[0] ? state + 1 : -1;
        return state + stride < StateCount ? state + stride : -1;
    }

    /// <summary>The number of points that leave level 0 only in the given coordinates; +∞ beyond a billion.</summary>
    public double Count(IEnumerable<int> coordinates)
    {
        var ways = new double[StateCount];
        ways[0] = 1;
        foreach (var k in coordinates.Where(k => Levels[k].Length > 1))
        {
            var next = new double[StateCount];
            for (var state = 0; state < StateCount; state++)
            {
                foreach (var level in Levels[k])
                {
                    var after = Spend(state, level);
                    if (after >= 0)
                        next[after] += ways[state];
                }
            }

            ways = next;
            if (ways.Sum() > MostCounted)
                return double.PositiveInfinity;
        }

        return ways.Sum();
    }

    /// <summary>
    /// The points that leave level 0 only in the given coordinates, as a tree: each differs from its parent in one
    /// coordinate. The depth-first order keeps an LP's basis warm.
    /// </summary>
    public GridNode[] Tree(int[] coordinates)
    {
        var nodes = new List<GridNode> { new(Parent: -1, Coordinate: -1, Level: 0, State: 0) };
        void Extend(int parent, int from)
        {
            for (var i = from; i < coordinates.Length; i++)
            {
                var levels = Levels[coordinates[i]];
                for (var level = 1; level < levels.Length; level++)
                {
                    var state = Spend(nodes[parent].State, levels[level]);
                    if (state >= 0)
                    {
                        nodes.Add(new GridNode(parent, coordinates[i], level, state));
                        Extend(nodes.Count - 1, i + 1);
                    }
                }
            }
        }

        Extend(0, 0);
        return [.. nodes];
    }

    public double[] Point(GridNode[] tree, int node)
    {
        var point = Origin;
        for (; node > 0; node = tree[node].Parent)
            point[tree[node].Coordinate] = Levels[tree[node].Coordinate][tree[node].Level].Value;
        return point;
    }

    /// <summary>Every point, unless there are more than the limit or than memory should hold.</summary>
    public double[][]? List(int limit)
    {
        int[] all = [.. Enumerable.Range(0, Levels.Length)];
        if (Count(all) > Math.Min(limit, MostListedNumbers / Levels.Length))
            return null;
        var tree = Tree(all);
        bool IsVertex(int node) => !IsSaturated || tree[node].State == StateCount - 1;
        return [.. Enumerable.Range(0, tree.Length).Where(IsVertex).Select(node => Point(tree, node))];
    }

    /// <summary>For each coordinate and level, how much dearer it is than level 0.</summary>
    public double[][] Surcharges(MomentFunction price)
    {
        var surcharges = new double[Levels.Length][];
        for (var k = 0; k < Levels.Length; k++)
        {
            surcharges[k] = new double[Levels[k].Length];
            for (var level = 1; level < Levels[k].Length; level++)
                surcharges[k][level] = price.Along(k, Levels[k][level].Value) - price.Along(k, Levels[k][0].Value);
        }

        return surcharges;
    }

    /// <summary>The point of least separable price.</summary>
    public double[] Cheapest(MomentFunction price)
    {
        var point = Origin;
        new GridCompletion(this, Surcharges(price), [.. Enumerable.Range(0, Levels.Length)]).Apply(0, point);
        return point;
    }
}
