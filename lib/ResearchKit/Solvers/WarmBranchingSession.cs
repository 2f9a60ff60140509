namespace ResearchKit;

/// <summary>
/// Plain branch and bound on one live LP, which dives and then takes the lowest bound. HiGHS's own starts every solve
/// cold and spends long on cuts and heuristics, which a large LP with few integers to settle does not repay.
/// </summary>
internal sealed class WarmBranchingSession : ISolverSession
{
    private const int MostNodes = 2000;

    private readonly HighsSession relaxation = new(ProgramKind.Linear);
    private ISolverSession? fallback;
    private double[] previous = [];
    private (double Bound, int Columns, double Offset) proved = (double.NegativeInfinity, 0, 0);

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        int[] integers = [.. Enumerable.Range(0, program.ColumnCount).Where(j => program.IsInteger[j])];
        var searched = ProgramResult.Without(SolveStatus.Failed);
        if (fallback is null)
        {
            var root = Array.ConvertAll(integers, j => (program.Lower[j], program.Upper[j]));
            var known = IsOnlyTighter(program) ? proved.Bound : double.NegativeInfinity;

            // The LP still has the bounds of the last solve's last node.
            program.Changes.Bounds.AddRange(integers);
            searched = Search(program, integers, root, known, limits);
            proved = (searched.Bound, program.ColumnCount, program.Offset);
            Restrict(program, integers, root);
            previous = searched.Values is { } values ? Array.ConvertAll(integers, j => Math.Round(values[j])) : [];
            if (searched.Status != SolveStatus.Failed)
                return searched;
        }

        // The other solver starts cold, so a stop must not cost what the search had found.
        var result = (fallback ??= program.OpenOn(Solver.Highs)).Solve(program, limits);
        return result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled
            ? (searched.Objective < result.Objective ? searched : result) with
            {
                Status = result.Status,
                Bound = Math.Max(searched.Bound, result.Bound),
            }
            : result;
    }

    public double[]? DualRay(MathProgram program) => null;

    public double[]? PrimalRay(MathProgram program) => null;

    public void Dispose()
    {
        relaxation.Dispose();
        fallback?.Dispose();
    }

    private static void Restrict(MathProgram program, int[] integers, (double Lower, double Upper)[] node)
    {
        foreach (var (column, (lower, upper)) in integers.Zip(node))
            program.SetBounds(column, lower, upper);
    }

    private static double Distance(double value) => Math.Abs(value - Math.Round(value));

    /// <summary>
    /// The most fractional general integer, since a count splits the problem most evenly. Otherwise the binary through
    /// which most value passes, Σ |dual · coefficient| times its level, so that plants are settled before indicators.
    /// </summary>
    private static (int Index, bool IsBinary) Choose(
        MathProgram program,
        int[] integers,
        (double Lower, double Upper)[] root,
        int[] fractional,
        ProgramResult relaxed
    )
    {
        if (Array.FindAll(fractional, i => root[i].Upper - root[i].Lower > 1) is { Length: > 0 } general)
            return (general.MaxBy(i => (Distance(relaxed.Point[integers[i]]), i)), false);
        var stakes = new double[program.ColumnCount];
        foreach (var (row, dual) in program.Rows.Zip(relaxed.RowDuals).Where(at => at.Second != 0))
        {
            foreach (var (column, value) in row)
                stakes[column] += Math.Abs(dual * value);
        }

        return (fractional.MaxBy(i => stakes[integers[i]] * (relaxed.Point[integers[i]] - root[i].Lower)), true);
    }

    /// <summary>
    /// Whether the program has gained nothing but rows, and costless columns for them, so that its last bound still
    /// holds.
    /// </summary>
    private bool IsOnlyTighter(MathProgram program) =>
        program is { Changes: { Costs: [], Bounds: [], RowBounds: [], Coefficients: [] } }
        && program.Offset == proved.Offset
        && program.Cost.Skip(proved.Columns).All(cost => cost == 0);

    private ProgramResult Relaxed(
        MathProgram program,
        int[] integers,
        (double Lower, double Upper)[] node,
        ProgramLimits limits
    )
    {
        Restrict(program, integers, node);
        var result = relaxation.Solve(program, limits);
        program.Changes.Clear();
        return result;
    }

    /// <summary>
    /// The best solution with the last solve's integers. They often still do, and a plan that keeps them meets fewer
    /// new scenarios.
    /// </summary>
    private ProgramResult Incumbent(
        MathProgram program,
        int[] integers,
        (double Lower, double Upper)[] root,
        ProgramLimits limits
    ) =>
        previous.Length == root.Length
        && previous.Zip(root).All(each => each.First >= each.Second.Lower && each.First <= each.Second.Upper)
        && Relaxed(program, integers, Array.ConvertAll(previous, value => (value, value)), limits)
            is { Status: SolveStatus.Optimal } result
            ? result with
            {
                Duals = null,
            }
            : ProgramResult.Without(SolveStatus.Infeasible);

    /// <summary>
    /// Ends as failed, with what it found, if the tree grows too large or an LP is unbounded or fails.
    /// </summary>
    private ProgramResult Search(
        MathProgram program,
        int[] integers,
        (double Lower, double Upper)[] root,
        double knownBound,
        ProgramLimits limits
    )
    {
        var open = new PriorityQueue<((double Lower, double Upper)[] Node, Action? RestoreBasis), double>();
        var (best, closedBound) = (Incumbent(program, integers, root, limits), double.PositiveInfinity);
        bool IsSettled(double bound) =>
            best.Values is not null
            && bound >= best.Objective - Math.Max(limits.AbsoluteGap, limits.RelativeGap * Math.Abs(best.Objective));
        double Lowest(double bound) =>
            Math.Min(Math.Min(bound, closedBound), open.TryPeek(out _, out var lowest) ? lowest : bound);
        if (IsSettled(knownBound))
            return best with { Bound = Math.Min(knownBound, best.Objective) };
        var (node, parentBound) = (root, knownBound);
        for (var count = 0; count < MostNodes; count++)
        {
            var result = Relaxed(program, integers, node, limits);
            if (result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled || limits.Deadline.HasPassed)
                return best with { Status = limits.Deadline.Reason, Bound = Lowest(parentBound) };
            if (result.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
                break;

            if (result.Values is { } values && !IsSettled(result.Objective))
            {
                var tolerance = limits.FeasibilityTolerance ?? 1e-6;
                int[] fractional =
                [
                    .. Enumerable.Range(0, integers.Length).Where(i => Distance(values[integers[i]]) > tolerance),
                ];
                if (fractional.Length > 0)
                {
                    var (i, isBinary) = Choose(program, integers, root, fractional, result);
                    var (value, (lower, upper)) = (values[integers[i]], node[i]);
                    (double Lower, double Upper)[] ranges = [(lower, Math.Floor(value)), (Math.Ceiling(value), upper)];
                    var target = isBinary ? upper : value;
                    (double Lower, double Upper)[][] children =
                    [
                        .. ranges
                            .Where(range => range.Lower <= range.Upper)
                            .OrderBy(range => Math.Abs(Math.Clamp(target, range.Lower, range.Upper) - target))
                            .Select(range => node.Select((old, k) => k == i ? range : old).ToArray()),
                    ];

                    // A dive through binaries ends many pivots away from the basis at which it began.
                    open.EnqueueRange(
                        children.Skip(1).Select(child => (child, isBinary ? relaxation.Bookmark(program) : null)),
                        result.Objective
                    );
                    if (children.Length > 0)
                    {
                        (node, parentBound) = (children[0], result.Objective);
                        continue;
                    }

                    result = ProgramResult.Without(SolveStatus.Infeasible);
                }
                else
                {
                    best = result with { Duals = null };
                }
            }

            closedBound = Math.Min(closedBound, result.Objective);
            if (!open.TryDequeue(out var next, out parentBound) || IsSettled(parentBound))
                return best with { Bound = next.Node is null ? closedBound : Lowest(parentBound) };
            next.RestoreBasis?.Invoke();
            node = next.Node;
        }

        return best with
        {
            Status = SolveStatus.Failed,
            Bound = Lowest(parentBound),
        };
    }
}
