namespace ResearchKit;

/// <summary>Shrinks scenarios that are known to leave no plan, and then the rows, until none can be left out.</summary>
internal static class ConflictSearch
{
    // A conflict is an explanation, and not worth a long wait: what is left then is still a conflict, if not a least
    // one.
    private const double MostSeconds = 30;

    public static Conflict Find(CompiledModel model, IEnumerable<double[]> required, SolveContext context)
    {
        var seconds = Math.Min(MostSeconds, context.Deadline.SecondsLeft);
        var limits = new ProgramLimits(new Deadline(TimeSpan.FromSeconds(seconds), context.Deadline.Token));
        var costless = ObjectiveRemoval.Of(model);
        var isFirstStage = model.FirstStageRows.ToHashSet(ReferenceEqualityComparer.Instance);
        bool Clash(double[][] scenarios, ModelRow[] rows)
        {
            if (limits.Deadline.HasPassed)
                return false;
            var stages = rows.ToLookup(isFirstStage.Contains);
            var part = costless with { FirstStageRows = [.. stages[true]], RecourseRows = [.. stages[false]] };
            using var program = context.NewProgram("the search for a conflict");
            part.AddFirstStage(program);
            foreach (var scenario in scenarios)
                part.AddReplica(program, scenario);
            return program.Solve(limits).Status == SolveStatus.Infeasible;
        }

        ModelRow[] allRows = [.. model.FirstStageRows, .. model.RecourseRows];
        var culprits = MinimalSubset.Of([.. required.Distinct(ScenarioComparer.Instance)], scenarios =>
            Clash(scenarios, allRows)
        );
        var clashing = MinimalSubset.Of(allRows, rows => Clash(culprits, rows));
        return new Conflict(culprits, Array.ConvertAll(clashing, row => row.Name));
    }
}
