namespace ResearchKit;

/// <summary>One live recourse LP, re-solved from its last basis for each plan and scenario.</summary>
internal sealed class RecourseLp : IDisposable
{
    private readonly CompiledModel model;
    private readonly MathProgram program;
    private readonly List<(int Row, Entry Entry)> uncertainCoefficients = [];
    private readonly Entry[] uncertainCosts;

    public RecourseLp(CompiledModel model, SolveContext context)
    {
        this.model = model;
        program = context.NewProgram("the recourse");
        program.NeedsExactIntegers = true;
        var origin = new double[model.Uncertain.Length];
        foreach (var variable in model.Recourse)
            program.AddColumn(variable.Lower, variable.Upper, 0, variable.IsInteger);
        foreach (var (column, value) in model.RecourseCost.Recourse)
            program.SetCost(column, value.Constant);
        foreach (var row in model.RecourseRows)
            program.AddRow(row.LeftSide(origin, 0, withFirstStage: false), 0, row.UpperSide(0));
        uncertainCosts = [.. model.RecourseCost.Recourse.Where(entry => !entry.Value.IsCertain)];
        foreach (var (r, row) in model.RecourseRows.Index())
        {
            foreach (var entry in row.Recourse.Where(entry => !entry.Value.IsCertain))
                uncertainCoefficients.Add((r, entry));
        }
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
        var status = result.OrThrow("the recourse problem").Status;
        if (status == SolveStatus.Infeasible)
            return RecourseResult.Infeasible;
        if (status != SolveStatus.Optimal)
            throw new UnboundedRecourseException(model.AsStated(scenario));
        return new RecourseResult(result.Objective + recourse.Offset.At(scenario), result.Point, result.Duals ?? []);
    }

    /// <inheritdoc cref="ISolverSession.Basis"/>
    public Basis? Basis() => program.Basis();

    /// <summary>The region of the last solve's basis, if the solver gives one and it is worth stating.</summary>
    public CriticalRegion? RegionOfBasis(RegionFrame frame, RecourseResult result, double[] offsets)
    {
        var basis = Basis();
        return basis is null ? null : CriticalRegion.Of(frame, basis, result, offsets);
    }

    public void Dispose() => program.Dispose();

    private ProgramResult Solve(RecourseAtPlan recourse, double[] scenario, double slackFactor, Deadline deadline)
    {
        for (var r = 0; r < recourse.Sides.Length; r++)
        {
            var side = recourse.Sides[r].At(scenario);
            var slack =
                slackFactor * (Tolerances.RecourseRowAbsolute + (Tolerances.RecourseRowRelative * Math.Abs(side)));
            program.SetRowBounds(r, side - slack, model.RecourseRows[r].UpperSide(side + slack));
        }

        return program.Solve(new ProgramLimits(deadline));
    }
}
