namespace ResearchKit;

/// <summary>Best-bound search that dives upwards, on one relaxation whose basis stays warm.</summary>
internal sealed class BranchingSession(Solver solver) : ISolverSession
{
    // Each holds a basis, so this bounds the memory of a search that goes wide.
    private const int MostBookmarks = 1_000;

    private readonly MathProgram relaxation = new(solver);

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        Copy(program);
        int[] integers = [.. Enumerable.Range(0, program.ColumnCount).Where(column => program.IsInteger[column])];
        var (best, bound, open) = (ProgramResult.Without(SolveStatus.Infeasible), double.PositiveInfinity, new PriorityQueue<Node, double>());
        bool CannotImprove(double value) => best.Values is not null && best.Objective - value <= Math.Max(limits.AbsoluteGap, limits.RelativeGap * Math.Abs(best.Objective));

        for (Node? next = new(null, -1, false, 0, double.NegativeInfinity); next is not null || open.TryDequeue(out next, out _);)
        {
            var node = next;
            next = null;
            if (CannotImprove(node.Bound))
            {
                bound = Math.Min(bound, node.Bound);
                continue;
            }

            var result = Relax(program, integers, node, limits.Deadline);
            if (result.Status == SolveStatus.Infeasible)
                continue;
            if (result.Status != SolveStatus.Optimal)
                return best with { Status = result.Status, Bound = open.UnorderedItems.Select(item => item.Priority).Append(node.Bound).Append(bound).Min() };

            var point = result.Point;
            double Value(int column) => Math.Clamp(point[column], relaxation.Lower[column], relaxation.Upper[column]);
            int[] fractional = [.. integers.Where(column => Math.Abs(Value(column) - Math.Round(Value(column))) > Math.Min(1e-7, limits.FeasibilityTolerance ?? 1))];
            if (fractional.Length == 0 && result.Objective < best.Objective)
                best = result with { Duals = null };
            if (fractional.Length == 0 || CannotImprove(result.Objective))
            {
                bound = Math.Min(bound, result.Objective);
                continue;
            }

            // A general integer is usually a count of binaries, and splits the problem more evenly than any of them.
            var stakes = Stakes(program, result.RowDuals);
            var chosen = fractional.MaxBy(column => (program.Upper[column] - program.Lower[column] > 1, stakes[column] * (Value(column) - Math.Floor(Value(column)))));
            next = new Node(node with { RestoreBasis = null }, chosen, IsUp: true, Value(chosen), result.Objective);
            open.Enqueue(next with { IsUp = false, RestoreBasis = open.Count < MostBookmarks ? relaxation.Bookmark() : null }, result.Objective);
        }

        return best with { Bound = bound };
    }

    public double[]? DualRay(MathProgram program) => null;

    public double[]? PrimalRay(MathProgram program) => null;

    public void Dispose() => relaxation.Dispose();

    private ProgramResult Relax(MathProgram program, int[] integers, Node node, Deadline deadline)
    {
        var ranges = integers.ToDictionary(column => column, column => (Lower: Math.Ceiling(program.Lower[column]), Upper: Math.Floor(program.Upper[column])));
        for (var step = node; step.Parent is not null; step = step.Parent)
        {
            var (lower, upper) = ranges[step.Column];
            ranges[step.Column] = step.IsUp ? (Math.Max(lower, Math.Ceiling(step.Value)), upper) : (lower, Math.Min(upper, Math.Floor(step.Value)));
        }

        if (ranges.Values.Any(range => range.Lower > range.Upper))
            return ProgramResult.Without(SolveStatus.Infeasible);
        node.RestoreBasis?.Invoke();
        foreach (var (column, (lower, upper)) in ranges)
            relaxation.SetBounds(column, lower, upper);
        return relaxation.Solve(new ProgramLimits(deadline));
    }

    /// <summary>Σ |dual · coefficient| for each column: the value that passes through it, so that plants are settled before indicators.</summary>
    private static double[] Stakes(MathProgram program, double[] duals)
    {
        var stakes = new double[program.ColumnCount];
        foreach (var (row, dual) in program.Rows.Zip(duals).Where(at => at.Second != 0))
        {
            foreach (var (column, value) in row)
                stakes[column] += Math.Abs(dual * value);
        }

        return stakes;
    }

    /// <summary>Brings the relaxation up to date with the program, which only grows and changes.</summary>
    private void Copy(MathProgram program)
    {
        relaxation.Offset = program.Offset;
        for (var j = 0; j < program.ColumnCount; j++)
        {
            if (j == relaxation.ColumnCount)
                relaxation.AddFreeColumn();
            relaxation.SetCost(j, program.Cost[j]);
            relaxation.SetBounds(j, program.Lower[j], program.Upper[j]);
        }

        foreach (var (row, column, value) in program.Changes.Coefficients.Where(change => change.Row < relaxation.RowCount))
            relaxation.SetCoefficient(row, column, value);
        for (var i = 0; i < program.RowCount; i++)
        {
            if (i == relaxation.RowCount)
                relaxation.AddRow(new LinearForm([.. program.Rows[i]]), program.RowLower[i], program.RowUpper[i]);
            relaxation.SetRowBounds(i, program.RowLower[i], program.RowUpper[i]);
        }
    }

    /// <summary>The parent's problem with a column pushed up or down from a fractional value, and the parent's bound.</summary>
    private sealed record Node(Node? Parent, int Column, bool IsUp, double Value, double Bound)
    {
        /// <summary>Returns to the parent's basis, which is far fewer pivots away than that of the last node solved.</summary>
        public Action? RestoreBasis { get; init; }
    }
}
