namespace ResearchKit;

/// <summary>The LP relaxation of a program, which is solved within given ranges of its integers.</summary>
internal sealed class Relaxation
{
    /// <param name="program">
    /// Must be <see cref="MathProgram.IsRelaxed"/> during a search, unless there is a <see cref="Session"/>.
    /// </param>
    /// <param name="columns">The integer columns. Their present bounds are the root's.</param>
    public Relaxation(MathProgram program, int[] columns)
    {
        Program = program;
        Columns = columns;
        RootRanges = Array.ConvertAll(columns, column => new IntegerRange(
            program.Lower[column],
            program.Upper[column]
        ));
        Revision = () => program.RowCount;
    }

    public MathProgram Program { get; }

    public int[] Columns { get; }

    public IntegerRange[] RootRanges { get; }

    /// <summary>
    /// A number that changes whenever a node's last solution may have been cut off. By default it counts the rows.
    /// </summary>
    public Func<int> Revision { get; init; }

    /// <summary>An LP session to use instead of the program's own, for a search that runs inside that one.</summary>
    public ISolverSession? Session { get; init; }

    public ProgramResult Solve(IntegerRange[] ranges, ProgramLimits limits)
    {
        if (Array.Exists(ranges, range => range.IsEmpty))
            return ProgramResult.Without(SolveStatus.Infeasible);
        SetBounds(ranges);
        var result = SolveLive(limits);
        if (result.Values is not { } point || !HasFlowThroughFixed(point, ranges))
            return result;

        // Branching cannot mend an integer that is fixed already.
        using var exact = Program.Restricted(Columns, ranges, Program.BackEnd, journal: null);
        exact.IsRelaxed = true;
        return exact.Solve(limits);
    }

    /// <inheritdoc cref="ISolverSession.Bookmark"/>
    public Action? Bookmark() => Session is null ? Program.Bookmark() : Session.Bookmark(Program);

    /// <summary>Gives the integers the root's bounds again, so that the program can be solved whole.</summary>
    public void RestoreBounds() => SetBounds(RootRanges);

    private ProgramResult SolveLive(ProgramLimits limits)
    {
        if (Session is null)
            return Program.Solve(limits);

        var result = Session.Solve(Program, limits);
        Program.Changes.Clear();

        // An LP that needs no pivot never looks at the clock.
        return limits.Deadline.HasPassed ? ProgramResult.Without(limits.Deadline.Reason) : result;
    }

    /// <summary>Whether the LP left a fixed integer far enough off its value to move a row.</summary>
    private bool HasFlowThroughFixed(double[] point, IntegerRange[] ranges)
    {
        double[]? largest = null;
        foreach (var (column, range) in Columns.Zip(ranges))
        {
            var offset = Math.Abs(point[column] - range.Lower);
            if (!range.IsFixed || offset == 0)
                continue;
            largest ??= Program.LargestCoefficients();
            if (offset * largest[column] > Tolerances.LpFeasibility)
                return true;
        }

        return false;
    }

    private void SetBounds(IntegerRange[] ranges)
    {
        foreach (var (column, range) in Columns.Zip(ranges))
            Program.SetBounds(column, range.Lower, range.Upper);
    }
}
