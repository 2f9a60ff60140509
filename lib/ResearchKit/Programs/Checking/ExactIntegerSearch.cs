namespace ResearchKit;

/// <summary>
/// Turns a solver's answer to a MILP into one with exactly whole integers. A solver takes 1e-10 for 0, and in
/// x ≤ 1e9 · open that lets 0.1 flow through a closed site. So the point is rounded and completed by an LP. If that
/// fails or leaves the gap open, the program is solved again, more strictly and without its <see cref="BigMRows"/>.
/// While integers still carry flow, the range of the worst is split, and the solver takes each part, lowest bound
/// first.
/// </summary>
internal sealed class ExactIntegerSearch
{
    // Setting a solver up costs about as much as this many nodes.
    private const long NodesPerSolve = 20;

    // A search that the clock stopped would otherwise lose its best point for want of one LP.
    private static readonly TimeSpan LeastCompletionTime = TimeSpan.FromSeconds(0.25);

    private readonly MathProgram program;
    private readonly ProgramLimits limits;
    private readonly int[] integers;
    private readonly bool hasLargeCoefficients;
    private readonly PriorityQueue<BranchNode, (double Bound, int Order)> open = new();
    private ProgramResult incumbent = ProgramResult.Without(SolveStatus.Infeasible);
    private double closedBound = double.PositiveInfinity;
    private long nodeCount;
    private int enqueued;

    private ExactIntegerSearch(MathProgram program, ProgramLimits limits)
    {
        this.program = program;
        this.limits = limits;
        integers = [.. Enumerable.Range(0, program.ColumnCount).Where(j => program.IsInteger[j])];
        hasLargeCoefficients = BigMRows.HasLargeCoefficients(program);
    }

    private IBackEnd PartSolver => hasLargeCoefficients ? program.BackEnd.ForLargeCoefficients : program.BackEnd;

    private Deadline CompletionDeadline =>
        limits.Deadline.SecondsLeft < LeastCompletionTime.TotalSeconds
            ? new Deadline(LeastCompletionTime, limits.Deadline.Token)
            : limits.Deadline;

    private double Noise => Tolerances.ObjectiveRounding * Math.Max(1, Math.Abs(incumbent.Objective));

    private double Bound
    {
        get
        {
            var openBound = open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;
            return Math.Min(Math.Min(openBound, closedBound), incumbent.Objective);
        }
    }

    /// <summary>The solver's own result if it is exact already. The program itself is never edited.</summary>
    public static ProgramResult Mend(MathProgram program, ProgramResult result, ProgramLimits limits)
    {
        if (result.Values is not { } point || program.Admits(point))
            return result;
        return new ExactIntegerSearch(program, limits).Run(result);
    }

    private ProgramResult Run(ProgramResult first)
    {
        nodeCount = first.NodeCount;
        Offer(Complete(first.Point));
        var refutesBound = first.Bound > incumbent.Objective + Noise;
        var firstBound = refutesBound ? double.NegativeInfinity : first.Bound;
        if (first.Status != SolveStatus.Optimal || IsWithinGap(firstBound))
        {
            Close(firstBound);
            return Result(first.Status);
        }

        // A search in which big-Ms leaked may also have cut off the optimum, so its bound is not built on.
        var rootBound = hasLargeCoefficients ? double.NegativeInfinity : firstBound;
        var ranges = Array.ConvertAll(integers, j => IntegerRange.Within(program.Lower[j], program.Upper[j]));
        Enqueue(new BranchNode(ranges, rootBound));
        var reason = $"Solves {program.Purpose} again, since a solution did not survive rounding its integers.";
        program.Journal?.Note(new Note(StrategyRole.Solver, PartSolver.Name, reason));

        SolveStatus? stop = null;
        while (stop is null && open.TryPeek(out var lowest, out _) && !IsWithinGap(lowest.Bound))
        {
            limits.OnBounds?.Invoke(Bound, incumbent.Objective);
            var node = open.Dequeue();
            stop = Absorb(node, Solve(node.Ranges));
        }

        return Result(stop ?? incumbent.Status);
    }

    private ProgramResult Result(SolveStatus status) =>
        incumbent with
        {
            Status = status,
            Bound = Bound,
            NodeCount = nodeCount,
        };

    private void Offer(ProgramResult candidate)
    {
        if (candidate.Objective < incumbent.Objective)
            incumbent = candidate;
    }

    /// <summary>Closes a node or splits it. Returns the status with which the search must stop, if it must.</summary>
    private SolveStatus? Absorb(BranchNode node, ProgramResult result)
    {
        if (result.Status == SolveStatus.Infeasible)
            return null;

        var solved = new BranchNode(node.Ranges, Math.Max(node.Bound, result.Bound));
        var completed = result.Values is { } point ? Complete(point) : result;
        Offer(completed);
        if (result.Status != SolveStatus.Optimal)
        {
            Close(solved.Bound);

            // A part of a bounded program cannot be unbounded.
            return result.Status == SolveStatus.Unbounded ? SolveStatus.Failed : result.Status;
        }

        if (IsWithinGap(solved.Bound))
            Close(solved.Bound);
        else if (IntegerToSplit(node.Ranges, result.Point) is { } integer)
            Split(solved, integer, result.Point[integers[integer]]);
        else
            return CloseLeaf(solved, completed);
        return null;
    }

    /// <summary>With every integer fixed, the LP has the last word.</summary>
    private SolveStatus? CloseLeaf(BranchNode leaf, ProgramResult lp)
    {
        if (lp.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            return null;
        Close(leaf.Bound);
        return lp.Status == SolveStatus.Unbounded ? SolveStatus.Failed : lp.Status;
    }

    private void Close(double bound) => closedBound = Math.Min(closedBound, bound);

    private bool IsWithinGap(double bound) =>
        incumbent.Values is not null && incumbent.Objective - bound <= limits.GapAt(incumbent.Objective) + Noise;

    /// <summary>The best solution with the point's integers rounded.</summary>
    private ProgramResult Complete(double[] point)
    {
        var rounded = program.Rounded(point);
        var asRounded = program.Admits(rounded) ? SolutionAt(rounded) : null;
        if (integers.Length == program.ColumnCount)
            return asRounded ?? ProgramResult.Without(SolveStatus.Infeasible);

        var fixedRanges = Array.ConvertAll(integers, j => new IntegerRange(rounded[j], rounded[j]));
        using var lp = program.Restricted(integers, fixedRanges, program.BackEnd, journal: null);
        lp.IsRelaxed = true;
        var result = lp.Solve(new ProgramLimits(CompletionDeadline));
        if (result.Values is not { } values)
            return asRounded ?? result;
        foreach (var column in integers)
            values[column] = rounded[column];
        return SolutionAt(values);
    }

    private ProgramResult SolutionAt(double[] point)
    {
        var objective = program.ObjectiveAt(point);
        return new ProgramResult(SolveStatus.Optimal, objective, objective, point, null);
    }

    /// <summary>
    /// The integer whose rounding moves a row most. Where the solver's tolerance on the rows is at fault instead, it is
    /// the one with the largest coefficient in a broken row. Null if all are fixed.
    /// </summary>
    private int? IntegerToSplit(IntegerRange[] ranges, double[] point)
    {
        int[] free = [.. Enumerable.Range(0, integers.Length).Where(integer => !ranges[integer].IsFixed)];
        if (free.Length == 0)
            return null;
        var rounded = program.Rounded(point);
        var largest = program.LargestCoefficients();
        var largestInBroken = program.LargestCoefficients(program.RowsBrokenBy(rounded));
        return free.MaxBy(integer =>
        {
            var column = integers[integer];
            var offset = Math.Abs(point[column] - rounded[column]);
            var flowInBroken = offset * largestInBroken[column];
            var flow = offset * Math.Max(largest[column], Math.Abs(program.Cost[column]));
            return (flowInBroken, largestInBroken[column], flow, largest[column]);
        });
    }

    /// <summary>The nearest whole number is a part of its own, so that the integer cannot leak there again.</summary>
    private void Split(BranchNode node, int integer, double value)
    {
        var (lower, upper) = node.Ranges[integer];
        var whole = Math.Clamp(Math.Round(value), lower, upper);
        IntegerRange[] parts = [new(lower, whole - 1), new(whole, whole), new(whole + 1, upper)];
        foreach (var part in parts.Where(part => !part.IsEmpty))
        {
            IntegerRange[] ranges = [.. node.Ranges];
            ranges[integer] = part;
            Enqueue(new BranchNode(ranges, node.Bound));
        }
    }

    /// <summary>Of equal bounds the newest comes first, which leads down to a solution.</summary>
    private void Enqueue(BranchNode node)
    {
        enqueued++;
        open.Enqueue(node, (node.Bound, -enqueued));
    }

    private ProgramResult Solve(IntegerRange[] ranges)
    {
        nodeCount += NodesPerSolve;
        var nodesLeft = limits.NodeLimit - nodeCount;
        if (nodesLeft <= 0)
            return ProgramResult.Without(SolveStatus.LimitReached);

        using var part = program.Restricted(integers, ranges, PartSolver, journal: null);
        part.NeedsExactIntegers = false;
        BigMRows.ReplaceBySos1(part);
        var partLimits = limits with
        {
            FeasibilityTolerance = Tolerances.StrictMipFeasibility,
            NodeLimit = nodesLeft,
            OnBounds = null,
        };
        var result = part.Solve(partLimits);
        nodeCount += result.NodeCount;
        return result with { Values = result.Values?[..program.ColumnCount] };
    }
}
