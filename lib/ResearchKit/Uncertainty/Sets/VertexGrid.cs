namespace ResearchKit;

/// <summary>A value that a coordinate may take, and the budget (or −1 for none) of which it uses one unit.</summary>
internal readonly record struct Level(double Value, int Budget = -1);

/// <summary>
/// Points given by one level for each coordinate, within up to two budgets. Level 0 uses no budget.
/// </summary>
/// <param name="Levels">The levels of each coordinate.</param>
/// <param name="Limits">The size of each budget.</param>
/// <param name="IsSaturated">Whether only the points that spend every budget in full are vertices.</param>
internal sealed record VertexGrid(Level[][] Levels, int[] Limits, bool IsSaturated = false)
{
    /// <summary>
    /// How many ways there are to have spent the budgets. State 0 has spent nothing, and the last all.
    /// </summary>
    public int StateCount { get; } = Limits.Aggregate(1, (count, limit) => count * (limit + 1));

    public double[] Origin => [.. Levels.Select(levels => levels[0].Value)];

    /// <summary>The state after taking a level, or −1 when its budget is spent.</summary>
    public int Spend(int state, Level level) =>
        level.Budget switch
        {
            < 0 => state,
            0 => state % (Limits[0] + 1) < Limits[0] ? state + 1 : -1,
            _ => state + Limits[0] + 1 < StateCount ? state + Limits[0] + 1 : -1,
        };

    /// <summary>The number of points that leave level 0 only in the given coordinates.</summary>
    public double Count(IEnumerable<int> coordinates)
    {
        var ways = new double[StateCount];
        ways[0] = 1;
        foreach (var k in coordinates)
        {
            var next = new double[StateCount];
            for (var state = 0; state < StateCount; state++)
            {
                foreach (var level in Levels[k])
                {
                    if (Spend(state, level) is >= 0 and var after)
                        next[after] += ways[state];
                }
            }

            ways = next;
        }

        return ways.Sum();
    }

    /// <summary>
    /// The points that leave level 0 only in the given coordinates, as a tree: each differs from its parent in one
    /// coordinate. The depth-first order keeps an LP's basis warm.
    /// </summary>
    public GridNode[] Tree(int[] coordinates)
    {
        var nodes = new List<GridNode> { new(-1, -1, 0, 0) };
        void Extend(int parent, int from)
        {
            for (var i = from; i < coordinates.Length; i++)
            {
                var levels = Levels[coordinates[i]];
                for (var level = 1; level < levels.Length; level++)
                {
                    if (Spend(nodes[parent].State, levels[level]) is >= 0 and var state)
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

    /// <summary>Every point, unless there are more than the limit.</summary>
    public double[][]? List(int limit)
    {
        int[] all = [.. Enumerable.Range(0, Levels.Length)];
        if (Count(all) > limit)
            return null;
        var tree = Tree(all);
        return
        [
            .. Enumerable
                .Range(0, tree.Length)
                .Where(node => !IsSaturated || tree[node].State == StateCount - 1)
                .Select(node => Point(tree, node)),
        ];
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

/// <summary>A point of a grid: its parent with one coordinate moved, and the state of the budgets.</summary>
internal readonly record struct GridNode(int Parent, int Coordinate, int Level, int State);

/// <summary>The cheapest levels of some coordinates with what is left of the budgets, by dynamic programming.</summary>
internal sealed class GridCompletion
{
    private readonly VertexGrid grid;
    private readonly int[] coordinates;
    private readonly double[] least;
    private readonly int[] choice;

    public GridCompletion(VertexGrid grid, double[][] surcharges, int[] coordinates)
    {
        (this.grid, this.coordinates) = (grid, coordinates);
        var states = grid.StateCount;
        (least, choice) = (new double[(coordinates.Length + 1) * states], new int[coordinates.Length * states]);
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
                    if (
                        after >= 0
                        && surcharges[coordinates[i]][level] + least[((i + 1) * states) + after] is var total
                        && total < least[at]
                    )
                        (least[at], choice[at]) = (total, level);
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
            (point[coordinates[i]], state) = (level.Value, grid.Spend(state, level));
        }
    }
}
