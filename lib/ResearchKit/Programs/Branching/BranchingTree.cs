namespace ResearchKit;

/// <summary>
/// A best-first branch and bound over the first stage that outlives its relaxation's changes. Every relaxation bounds
/// the true problem, so a leaf keeps its bound when cuts arrive, and only the leaves that come up again are solved
/// again.
/// </summary>
internal sealed class BranchingTree
{
    // An infeasible child counts as a rise of the bound by this share.
    private const double InfeasibleRise = 0.05;

    private readonly MasterProgram shared;
    private readonly PseudoCosts costs = new();
    private readonly PriorityQueue<Node, (double Bound, int Age)> open = new();
    private Node? dive;
    private int age;

    public BranchingTree(MasterProgram shared)
    {
        this.shared = shared;
        dive = new Node(
            [.. shared.Model.FirstStage.Select(variable => (variable.Lower, variable.Upper))],
            double.NegativeInfinity
        );
    }

    public int NodeCount { get; private set; }

    /// <summary>No plan costs less; +∞ if none is feasible.</summary>
    public double Bound =>
        Math.Min(
            dive?.Bound ?? double.PositiveInfinity,
            open.TryPeek(out _, out var front) ? front.Bound : double.PositiveInfinity
        );

    private MathProgram Program => shared.Program;

    /// <summary>
    /// A whole-number solution within the gap of the bound, whose leaf stays open; null if the bound reaches the
    /// cutoff, or the nodes run out.
    /// </summary>
    public ProgramResult? Next(ProgramLimits limits, double cutoff, int mostNodes)
    {
        while (Bound < cutoff && NodeCount < mostNodes)
        {
            var isDiving = dive is not null;
            var node = dive ??= open.Dequeue();
            if (!isDiving)
                node.RestoreBasis?.Invoke();
            var result = node.Revision == shared.Revision && node.Solved is { } known ? known : Solve(node.Box, limits);
            if (node.Step is var (integer, move))
            {
                costs.Record(integer, move, Rise(node.Bound, result));
                NodeCount++;
            }

            dive = null;
            if (result.Values is not { } values)
                continue;
            node = new Node(node.Box, Math.Max(node.Bound, result.Objective))
            {
                Solved = result,
                Revision = shared.Revision,
                RestoreBasis = result == node.Solved ? node.RestoreBasis : Program.Bookmark(),
            };
            if (node.Bound > Bound + Math.Max(limits.AbsoluteGap, limits.RelativeGap * Math.Abs(node.Bound)))
            {
                Keep(node);
                continue;
            }

            dive = node;
            (int, double)[] fractional =
            [
                .. node
                    .Box.Select((range, j) => (j, Value: Math.Clamp(values[j], range.Lower, range.Upper)))
                    .Where(at => Math.Abs(at.Value - Math.Round(at.Value)) > (limits.FeasibilityTolerance ?? 1e-7)),
            ];
            if (fractional.Length == 0)
                return result;
            Branch(node, fractional, limits);
        }

        return null;
    }

    private static double Rise(double parent, ProgramResult child) =>
        Math.Min(child.Objective - parent, InfeasibleRise * (1 + Math.Abs(parent)));

    private void Branch(Node node, (int Integer, double Value)[] fractional, ProgramLimits limits)
    {
        Node Child(int integer, double move)
        {
            var (rounded, (lower, upper)) = (Math.Round(node.Solved!.Point[integer] + move), node.Box[integer]);
            return new Node(
                [.. node.Box[..integer], move > 0 ? (rounded, upper) : (lower, rounded), .. node.Box[(integer + 1)..]],
                node.Bound
            )
            {
                Step = (integer, move),
                RestoreBasis = node.RestoreBasis,
            };
        }

        var (chosen, moves) = costs.Choose(fractional, (integer, move) =>
        {
            var trial = Solve(Child(integer, move).Box, limits);
            node.RestoreBasis?.Invoke();
            return Rise(node.Bound, trial);
        });
        dive = Child(chosen, moves[0]);
        Keep(Child(chosen, moves[1]));
    }

    /// <summary>Of equal bounds the newest comes first, which leads down to a plan.</summary>
    private void Keep(Node node) => open.Enqueue(node, (node.Bound, --age));

    private ProgramResult Solve((double Lower, double Upper)[] box, ProgramLimits limits)
    {
        if (box.Any(range => range.Lower > range.Upper))
            return ProgramResult.Without(SolveStatus.Infeasible);
        foreach (var (j, (lower, upper)) in box.Index())
            Program.SetBounds(j, lower, upper);
        var result = Program.Solve(limits).OrThrow("the master problem");
        return result.Status == SolveStatus.Infeasible ? result : result.OptimalOrThrow("the master problem");
    }

    /// <param name="Box">The first stage's bounds.</param>
    /// <param name="Bound">No plan within them costs less.</param>
    private sealed record Node((double Lower, double Upper)[] Box, double Bound)
    {
        /// <summary>The rounding that made it, until it has been solved.</summary>
        public (int Integer, double Move)? Step { get; init; }

        public Action? RestoreBasis { get; init; }

        public ProgramResult? Solved { get; init; }

        public int Revision { get; init; }
    }
}
