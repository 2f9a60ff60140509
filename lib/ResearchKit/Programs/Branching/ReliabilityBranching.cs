namespace ResearchKit;

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin, 2005). A pseudo-cost is the mean rise of the bound, per unit, on
/// rounding one integer in one direction; where there is none yet, the child is solved on trial. The rule takes the
/// integer with the largest product of its two expected rises, so totals come before the interchangeable parts that
/// make them up. The dive follows the smaller rise.
/// </summary>
internal sealed class ReliabilityBranching : IBranchingRule
{
    // No child, even an infeasible one, counts as a rise of the bound by more than this share.
    private const double LargestRelativeRise = 0.05;

    // Two each for eight candidates.
    private const int MostTrialsWithoutProgress = 16;

    private readonly Dictionary<(int Integer, bool IsUp), (double Sum, int Count)> pseudoCosts = [];

    public BranchingChoice Choose(
        IReadOnlyList<Fraction> fractions,
        ProgramResult solution,
        double bound,
        Func<Rounding, double> objectiveAfter
    )
    {
        Fraction[] candidates = [.. fractions.OrderByDescending(Score).ThenByDescending(each => each.Integer)];
        var best = candidates[0];
        var bestScore = 0.0;
        var trials = 0;
        foreach (var candidate in candidates)
        {
            foreach (var rounding in new[] { candidate.Down, candidate.Up }.Where(IsUntried))
            {
                if (trials == MostTrialsWithoutProgress)
                    return CheaperBranch(best);
                trials++;
                Observe(rounding, bound, objectiveAfter(rounding));
            }

            var score = Score(candidate);
            if (score > bestScore)
            {
                best = candidate;
                bestScore = score;
                trials = 0;
            }
        }

        return CheaperBranch(best);
    }

    public void Observe(Rounding rounding, double parentBound, double objective)
    {
        var largestRise = LargestRelativeRise * (1 + Math.Abs(parentBound));
        var rise = Math.Clamp(objective - parentBound, 0, largestRise);
        var (sum, count) = pseudoCosts.GetValueOrDefault(KeyOf(rounding));
        pseudoCosts[KeyOf(rounding)] = (sum + (rise / rounding.Distance), count + 1);
    }

    private static (int Integer, bool IsUp) KeyOf(Rounding rounding) => (rounding.Integer, rounding.IsUp);

    private bool IsUntried(Rounding rounding) => !pseudoCosts.ContainsKey(KeyOf(rounding));

    private BranchingChoice CheaperBranch(Fraction fraction) =>
        new(ExpectedRise(fraction.Up) < ExpectedRise(fraction.Down) ? fraction.Up : fraction.Down);

    private double Score(Fraction fraction) => ExpectedRise(fraction.Down) * ExpectedRise(fraction.Up);

    private double ExpectedRise(Rounding rounding) =>
        pseudoCosts.TryGetValue(KeyOf(rounding), out var cost)
            ? Math.Max(Tolerances.LeastPseudoCostRise, rounding.Distance * cost.Sum / cost.Count)
            : Tolerances.LeastPseudoCostRise;
}
