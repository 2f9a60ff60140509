namespace ResearchKit;

/// <summary>
/// Shrinks scenarios that are said to leave no plan, and then the rows, until none can be left out. A second solver
/// confirms what remains.
/// </summary>
internal sealed class ConflictSearch
{
    // Shrinking only makes the explanation shorter, and is not worth a long wait.
    private const double MostSeconds = 30;

    private readonly CompiledModel costless;
    private readonly HashSet<ModelRow> firstStageRows;
    private readonly SolveContext context;
    private readonly ProgramLimits shrinking;

    private ConflictSearch(CompiledModel model, SolveContext context)
    {
        this.context = context;
        costless = ObjectiveRemoval.Of(model);
        firstStageRows = new(model.FirstStageRows, ReferenceEqualityComparer.Instance);
        var seconds = Math.Min(MostSeconds, context.Deadline.SecondsLeft);
        shrinking = new ProgramLimits(new Deadline(TimeSpan.FromSeconds(seconds), context.Deadline.Token));
    }

    /// <summary>The conflict, or null if the scenarios leave a plan after all.</summary>
    public static Conflict? Find(Reduced scaled, IEnumerable<double[]> required, SolveContext context)
    {
        var search = new ConflictSearch(scaled.Model, context);
        double[][] allScenarios = [.. required.Distinct(ScenarioComparer.Instance)];
        ModelRow[] allRows = [.. scaled.Model.FirstStageRows, .. scaled.Model.RecourseRows];
        Conflict? Confirmed(double[][] scenarios, ModelRow[] rows) =>
            search.IsConfirmed(scenarios, rows)
                ? new Conflict([.. scenarios.Select(scaled.Back.Scenario)], Array.ConvertAll(rows, row => row.Name))
                : null;

        var culprits = MinimalSubset.Of(allScenarios, scenarios => search.Clash(scenarios, allRows));
        var clashing = MinimalSubset.Of(allRows, rows => search.Clash(culprits, rows));
        return Confirmed(culprits, clashing) ?? Confirmed(allScenarios, allRows);
    }

    private bool Clash(double[][] scenarios, ModelRow[] rows)
    {
        if (shrinking.Deadline.HasPassed)
            return false;
        using var program = ProgramOf(scenarios, rows);
        return program.Solve(shrinking).Status == SolveStatus.Infeasible;
    }

    private bool IsConfirmed(double[][] scenarios, ModelRow[] rows)
    {
        using var program = ProgramOf(scenarios, rows);
        var result = program.SolveOn(program.IndependentBackEnd ?? program.BackEnd, context.Limits);
        return result.OrThrow("the confirmation of a conflict").Status == SolveStatus.Infeasible;
    }

    private MathProgram ProgramOf(double[][] scenarios, ModelRow[] rows)
    {
        var stages = rows.ToLookup(firstStageRows.Contains);
        var part = costless with { FirstStageRows = [.. stages[true]], RecourseRows = [.. stages[false]] };
        var program = context.NewProgram("the search for a conflict");
        program.NeedsExactIntegers = true;
        part.AddFirstStage(program);
        foreach (var scenario in scenarios)
            part.AddReplica(program, scenario);
        return program;
    }
}
