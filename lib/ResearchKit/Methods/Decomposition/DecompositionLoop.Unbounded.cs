namespace ResearchKit;

// What the loop does when its master has no optimum.
internal sealed partial class DecompositionLoop
{
    private const int UnboundedMastersBeforeDiagnosis = 5;

    // A direction is taken this far, so that the rows' tolerance cannot pass for room to move.
    private const double RecessionReach = 1e6;

    /// <summary>Either the problem is unbounded, or the scenarios that show it is not will bound the master.</summary>
    private Ending? DiagnoseUnboundedMaster(Proposal proposal)
    {
        var program = (SolverMaster)master;
        if (proposal.Plan is null)
            return program.IsComplete || recourses.All(recourse => recourse.IsConvex)
                ? UnboundedIfFeasible()
                : throw new NotSupportedException(
                    "The recourse is unbounded in some scenario. A worst case over uncertain recourse costs "
                        + "or coefficients needs a finite value in every one: bound the recourse variables."
                );
        using var recession = Auxiliary(model.Recession(RecessionReach), out var ending);
        if (ending.Status == SolveStatus.Heuristic && recession.best?.Value < -1e-9 * RecessionReach)
            throw new SolverException(
                "A local search found no scenario that limits the objective, which does not prove that none "
                    + "does. Give the first-stage variables bounds."
            );
        if (ending.Status == SolveStatus.Unbounded || recession.UpperBound < -1e-9 * RecessionReach)
            return UnboundedIfFeasible();
        var hasLearned = false;
        for (var s = 0; s < recourses.Length; s++)
        {
            foreach (var finding in ((SolverMaster)recession.master).Lessons(s))
                hasLearned |= program.Replicate(s, finding);
        }

        return hasLearned
            ? null
            : throw new SolverException(
                "The master problem stays unbounded although the problem is not. Give the first-stage variables bounds."
            );
    }

    private Ending UnboundedIfFeasible()
    {
        using var feasibility = Auxiliary(model.WithoutObjective(), out var ending);
        (best, lowerBound) = (
            null,
            ending.Status == SolveStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity
        );
        return ending.Status == SolveStatus.Infeasible
            ? ending
            : new Ending(
                SolveStatus.Unbounded,
                "The objective has no limit. Look for a variable without a bound, or a cost with the wrong sign."
            );
    }

    private DecompositionLoop Auxiliary(CompiledModel derived, out Ending ending)
    {
        var loop = new DecompositionLoop(
            derived,
            criterion,
            new SolveOptions { AbsoluteGap = 1e-10 * RecessionReach, RelativeGap = 1e-3 },
            context
        );
        Ending? found;
        do found = loop.Iterate(isLast: false);
        while (found is null);
        ending = found;
        if (
            ending.Status
            is SolveStatus.Optimal
                or SolveStatus.Heuristic
                or SolveStatus.Infeasible
                or SolveStatus.Unbounded
        )
            return loop;
        loop.Dispose();
        throw ending.Status == SolveStatus.Failed
            ? new SolverException(ending.Message)
            : new OperationCanceledException();
    }
}
