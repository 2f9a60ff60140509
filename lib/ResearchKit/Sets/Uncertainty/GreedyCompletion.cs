namespace ResearchKit;

/// <summary>
/// Completes a point by sorting, in a grid whose levels above 0 all use a budget. The first budget goes to the
/// coordinates on which it saves most. The second is at most one unit, and every coordinate is tried for it.
/// </summary>
internal sealed class GreedyCompletion : IGridCompletion
{
    private readonly VertexGrid grid;

    // The best move of each coordinate within each budget, for those that save anything. The first are sorted.
    private readonly Move[] firstMoves;
    private readonly Move[] secondMoves;
    private readonly Dictionary<int, double> surchargeByState = [];

    public GreedyCompletion(VertexGrid grid, double[][] surcharges, int[] coordinates)
    {
        this.grid = grid;
        Move BestMove(int k, int budget)
        {
            var best = new Move(k, 0, 0);
            foreach (var (l, level) in grid.Levels[k].Index())
            {
                if (level.Budget == budget && surcharges[k][l] < best.Surcharge)
                    best = new Move(k, l, surcharges[k][l]);
            }

            return best;
        }

        IEnumerable<Move> Savings(int budget) =>
            coordinates.Select(k => BestMove(k, budget)).Where(move => move.Level > 0);
        firstMoves = [.. Savings(0).OrderBy(move => move.Surcharge)];
        secondMoves = [.. Savings(1)];
    }

    public double Surcharge(int state)
    {
        if (!surchargeByState.TryGetValue(state, out var surcharge))
            surchargeByState[state] = surcharge = Moves(state).Sum(move => move.Surcharge);
        return surcharge;
    }

    public void Apply(int state, double[] point)
    {
        foreach (var move in Moves(state))
            point[move.Coordinate] = grid.Levels[move.Coordinate][move.Level].Value;
    }

    private IEnumerable<Move> Moves(int state)
    {
        var left = grid.Left(state, budget: 0);
        var taken = firstMoves.Take(left).ToDictionary(move => move.Coordinate, move => move.Surcharge);
        if (secondMoves.Length == 0 || grid.Left(state, budget: 1) == 0)
            return firstMoves.Take(left);

        // A coordinate that changes over to the second budget frees a unit of the first for the next in line.
        var nextInLine = left < firstMoves.Length ? firstMoves[left].Surcharge : 0;
        double Change(Move move) =>
            taken.TryGetValue(move.Coordinate, out var given) ? move.Surcharge - given + nextInLine : move.Surcharge;
        var second = secondMoves.MinBy(Change);
        if (Change(second) >= 0)
            return firstMoves.Take(left);
        return firstMoves.Where(move => move.Coordinate != second.Coordinate).Take(left).Append(second);
    }

    private readonly record struct Move(int Coordinate, int Level, double Surcharge);
}
