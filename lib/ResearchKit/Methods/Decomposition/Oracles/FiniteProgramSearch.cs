namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-1: solves their <see cref="FiniteProgram"/>, and weighs its scenarios again with exact values
/// of Q.
/// </summary>
internal sealed class FiniteProgramSearch : IDistributionSearch
{
    public Finding? Search(DistributionTask task, OracleGoal goal)
    {
        var generation = task.Started();
        var (set, context) = (generation.Set, generation.Context);
        generation.RestrictSelectors(set.Member.Selection, set.Member.Selection);
        var start = generation.Restricted();
        if (start is not { IsFeasible: true })
            return start;
        task.Report(start);

        using var program = context.NewProgram("Oracle-1's program");
        var formulation = new FiniteProgram(program, set, task.Function);
        var result = program.Solve(
            new ProgramLimits(context.Deadline, goal.Tolerance.Relative / 2, goal.Tolerance.At(start.Value) / 2)
            {
                FeasibilityTolerance = Tolerances.ProofFeasibility,
                OnBounds = context.Journal.Watch(
                    (bound, incumbent) => new SearchProgress(IsProof: true, -incumbent, -bound)
                ),
            }
        );
        var isStopped = result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled;
        if (!isStopped)
            result.OptimalOrThrow("Oracle-1's program");

        var found = result.Values is null
            ? null
            : Reweigh(generation, formulation, result.Values, ignoresDeadline: isStopped);
        var best = found?.Value >= start.Value ? found : start;
        best = best with { Bound = Math.Max(-result.Bound, best.Value) };
        task.Report(best);
        return isStopped ? throw new OperationCanceledException() : best;
    }

    /// <summary>
    /// These few LPs turn SCIP's incumbent into a valid distribution, which is worth running past a limit for.
    /// </summary>
    private static Finding? Reweigh(
        ColumnGeneration generation,
        FiniteProgram formulation,
        double[] values,
        bool ignoresDeadline
    )
    {
        var context = generation.Context;
        var deadline = context.Deadline;
        context.Deadline = ignoresDeadline ? default : deadline;
        try
        {
            var selection = formulation.Selection(values);
            generation.RestrictSelectors(selection, selection);
            generation.Add(formulation.Atoms(values));
            return generation.Restricted();
        }
        finally
        {
            context.Deadline = deadline;
        }
    }
}
