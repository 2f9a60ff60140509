namespace ResearchKit;

/// <summary>One live recourse LP, re-solved from its last basis for each plan and scenario.</summary>
internal sealed class RecourseLp : IDisposable
{
    // A master meets its rows only to the solver's tolerance, so a plan may miss them here by as much.
    private const double AbsoluteSlack = 1e-6;
    private const double RelativeSlack = 1e-9;

    private readonly CompiledModel model;
    private readonly MathProgram program;
    private readonly (int Row, Entry Entry)[] uncertainCoefficients;
    private readonly Entry[] uncertainCosts;

    public RecourseLp(CompiledModel model, SolveContext context)
    {
        (this.model, program) = (model, context.NewProgram("the recourse"));
        var origin = new double[model.Uncertain.Length];
        foreach (var variable in model.Recourse)
            program.AddColumn(variable.Lower, variable.Upper, 0, variable.IsInteger);
        foreach (var (column, value) in model.RecourseCost.Recourse)
            program.SetCost(column, value.Constant);
        foreach (var row in model.RecourseRows)
            program.AddRow(row.LeftSide(origin, 0, withFirstStage: false), 0, row.UpperSide(0));
        uncertainCosts = [.. model.RecourseCost.Recourse.Where(entry => !entry.Value.IsCertain)];
        uncertainCoefficients =
        [
            .. model.RecourseRows.SelectMany(
                (row, r) => row.Recourse.Where(entry => !entry.Value.IsCertain).Select(entry => (r, entry))
            ),
        ];
    }

    /// <exception cref="UnboundedRecourseException">The cost has no lower limit.</exception>
    public RecourseResult Solve(RecourseAtPlan recourse, double[] scenario, Deadline deadline)
    {
        foreach (var (column, value) in uncertainCosts)
            program.SetCost(column, value.At(scenario));
        foreach (var (row, (column, value)) in uncertainCoefficients)
            program.SetCoefficient(row, column, value.At(scenario));

        var result = Solve(recourse, scenario, slackFactor: 0, deadline);
        if (result.Status is SolveStatus.Infeasible or SolveStatus.Failed)
            result = Solve(recourse, scenario, slackFactor: 1, deadline);
        return result.OrThrow("the recourse problem").Status switch
        {
            SolveStatus.Optimal => new RecourseResult(
                result.Objective + recourse.Offset.At(scenario),
                result.Point,
                result.Duals ?? []
            ),
            SolveStatus.Infeasible => RecourseResult.Infeasible,
            _ => throw new UnboundedRecourseException(scenario),
        };
    }

    /// <inheritdoc cref="ISolverSession.Basis"/>
    public Basis? Basis() => program.Basis();

    public void Dispose() => program.Dispose();

    private ProgramResult Solve(RecourseAtPlan recourse, double[] scenario, double slackFactor, Deadline deadline)
    {
        for (var r = 0; r < recourse.Sides.Length; r++)
        {
            var side = recourse.Sides[r].At(scenario);
            var slack = slackFactor * (AbsoluteSlack + (RelativeSlack * Math.Abs(side)));
            program.SetRowBounds(r, side - slack, model.RecourseRows[r].UpperSide(side + slack));
        }

        return program.Solve(new ProgramLimits(deadline));
    }
}
