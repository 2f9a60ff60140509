namespace ResearchKit;

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin, 2005): how much the bound has risen, per unit, on rounding each
/// integer down and up. An integer without a record is tried first. Totals thus come before the interchangeable parts
/// that make them up.
/// </summary>
internal sealed class PseudoCosts
{
    private const double LeastGain = 1e-6;
    private const int TrialsWithoutProgress = 8;

    private readonly Dictionary<(int Integer, bool IsUp), (double Sum, int Count)> records = [];

    /// <param name="integer">The integer.</param>
    /// <param name="move">By how much it was moved, with its sign.</param>
    /// <param name="gain">The rise of the bound, which must be finite.</param>
    public void Record(int integer, double move, double gain)
    {
        var (sum, count) = records.GetValueOrDefault((integer, move > 0));
        records[(integer, move > 0)] = (sum + (Math.Max(0, gain) / Math.Abs(move)), count + 1);
    }

    /// <summary>The integer to branch on, with the moves that round it, the likelier first.</summary>
    /// <param name="fractional">The candidates with their values.</param>
    /// <param name="tryMove">
    /// Solves the child in which an integer has moved by so much, and returns the finite rise of the bound.
    /// </param>
    public (int Integer, double[] Moves) Choose(
        IEnumerable<(int Integer, double Value)> fractional,
        Func<int, double, double> tryMove
    )
    {
        var (best, bestScore, trials) = ((Integer: -1, Moves: Array.Empty<double>()), 0.0, 0);
        foreach (
            var (integer, value) in fractional
                .OrderByDescending(each => Score(each.Integer, each.Value))
                .ThenByDescending(each => each.Integer)
                .ToArray()
        )
        {
            foreach (var move in Moves(value).Where(move => !records.ContainsKey((integer, move > 0))))
            {
                if (trials++ >= 2 * TrialsWithoutProgress)
                    return best;
                Record(integer, move, tryMove(integer, move));
            }

            if (Score(integer, value) is var score && score > bestScore)
                (best, bestScore, trials) = (
                    (integer, [.. Moves(value).OrderBy(move => Expected(integer, move))]),
                    score,
                    0
                );
        }

        return best;
    }

    private static double[] Moves(double value) => [Math.Floor(value) - value, Math.Ceiling(value) - value];

    private double Score(int integer, double value) =>
        Moves(value).Aggregate(1.0, (product, move) => product * Expected(integer, move));

    private double Expected(int integer, double move) =>
        records.TryGetValue((integer, move > 0), out var record)
            ? Math.Max(LeastGain, Math.Abs(move) * record.Sum / record.Count)
            : LeastGain;
}
