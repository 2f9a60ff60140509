namespace ResearchKit;

/// <summary>
/// Tests the verdict that a MILP is infeasible. A proof for its LP relaxation settles it. Otherwise a second solver
/// looks for any point, and solves the program if it finds one.
/// </summary>
internal sealed class InfeasibilityCheck(MathProgram program, IBackEnd first, IBackEnd second, ProgramLimits limits)
{
    private const long FewestNodes = 200;
    private const long NodesPerFirstNode = 2;

    /// <summary>The verdict if it stands, and otherwise what replaces it.</summary>
    public ProgramResult Review(ProgramResult verdict)
    {
        if (IsRelaxationProvedInfeasible())
            return verdict;

        var isBudgeted = program.Confirmation == Confirmation.IfCheap;
        var budget = Math.Max(FewestNodes, NodesPerFirstNode * verdict.NodeCount);
        var found = SeekPoint(isBudgeted ? budget : null);
        if (found.Values is { } point && program.Admits(point))
            return Overrule(point);

        var wasStopped = found.Status is SolveStatus.LimitReached or SolveStatus.Cancelled;
        return wasStopped && !isBudgeted ? ProgramResult.Without(found.Status) : verdict;
    }

    private bool IsRelaxationProvedInfeasible()
    {
        using var relaxation = CopyWithoutCosts(first);
        relaxation.IsRelaxed = true;
        if (relaxation.SolveAlone(new ProgramLimits(limits.Deadline)).Status != SolveStatus.Infeasible)
            return false;
        return relaxation.DualRay() is { } ray && FarkasProof.Holds(program, ray);
    }

    private ProgramResult SeekPoint(long? nodeLimit)
    {
        using var search = CopyWithoutCosts(second);
        search.NeedsExactIntegers = true;
        search.Confirmation = Confirmation.None;
        return search.SolveAlone(limits with { NodeLimit = nodeLimit, OnBounds = null });
    }

    /// <summary>Without costs a search ends at its first point.</summary>
    private MathProgram CopyWithoutCosts(IBackEnd backEnd)
    {
        var copy = program.CopyFor(backEnd, journal: null);
        for (var j = 0; j < copy.ColumnCount; j++)
            copy.SetCost(j, 0);
        return copy;
    }

    private ProgramResult Overrule(double[] point)
    {
        var reason = $"Finds a solution of {program.Purpose}, which {first.Name} called infeasible.";
        program.Journal?.Note(new Note(StrategyRole.Solver, second.Name, reason));
        using var copy = program.CopyFor(second, program.Journal);
        copy.Start = point;
        var result = copy.SolveAlone(limits);
        if (result.Values is not null || result.Status == SolveStatus.Unbounded)
            return result;

        // The point stands, whatever became of the search for a better one.
        var objective = program.ObjectiveAt(point);
        return result.Status == SolveStatus.Infeasible
            ? new ProgramResult(SolveStatus.Failed, objective, double.NegativeInfinity, point, null)
            : new ProgramResult(result.Status, objective, Math.Min(result.Bound, objective), point, null);
    }
}
