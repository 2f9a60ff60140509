using static ResearchKit.ScipNative;

namespace ResearchKit;

/// <summary>
/// Branch and bound by SCIP. It keeps nothing useful between solves, so each builds the problem anew.
/// </summary>
internal sealed class ScipSession(ProgramKind kind) : ISolverSession
{
    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        var relay = CallbackRelay.Start(program, limits, Solver.Scip.Name, kind);
        using var callbacks = relay is null ? null : new ScipCallbacks(relay);
        using var scip = Create();
        callbacks?.Install(scip);
        Configure(scip, limits);
        var variables = Load(scip, program);
        if (program.Start is { } start)
            Offer(scip, variables, start);

        int code;
        using (new Interrupter(() => _ = SCIPinterruptSolve(scip), limits.Deadline.Token))
            code = SCIPsolve(scip);
        relay?.Finish();
        if (code != Okay)
            return ProgramResult.Without(SolveStatus.Failed);
        return Read(scip, variables) with { NodeCount = SCIPgetNTotalNodes(scip) };
    }

    public double[]? DualRay(MathProgram program) => null;

    public double[]? PrimalRay(MathProgram program) => null;

    public void Dispose() { }

    private static ScipHandle Create()
    {
        Check(SCIPcreate(out var scip));
        SCIPsetMessagehdlrQuiet(scip, 1);
        return scip;
    }

    private static void Configure(ScipHandle scip, ProgramLimits limits)
    {
        Check(SCIPincludeDefaultPlugins(scip));

        // Ctrl+C belongs to the host process.
        Check(SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
        Check(SCIPsetRealParam(scip, "limits/gap", limits.RelativeGap));
        Check(SCIPsetRealParam(scip, "limits/absgap", limits.AbsoluteGap));
        Check(SCIPsetRealParam(scip, "limits/time", Clamp(limits.Deadline.SecondsLeft)));
        if (limits.NodeLimit is { } nodes)
            Check(SCIPsetLongintParam(scip, "limits/totalnodes", nodes));
        if (limits.FeasibilityTolerance is { } tolerance)
            Check(SCIPsetRealParam(scip, "numerics/feastol", Math.Max(tolerance, Tolerances.ScipTightestFeasibility)));
    }

    private static nint[] Load(ScipHandle scip, MathProgram program)
    {
        Check(SCIPcreateProbBasic(scip, "program"));
        Check(SCIPaddOrigObjoffset(scip, program.Offset));
        nint[] variables = [.. Enumerable.Range(0, program.ColumnCount).Select(j => AddVariable(scip, program, j))];
        AddConstraints(scip, program, variables);
        return variables;
    }

    private static nint AddVariable(ScipHandle scip, MathProgram program, int column)
    {
        var type = program.IsInteger[column] ? IntegerVariable : ContinuousVariable;
        var lower = Clamp(program.Lower[column]);
        var upper = Clamp(program.Upper[column]);
        Check(SCIPcreateVarBasic(scip, out var variable, $"x{column}", lower, upper, program.Cost[column], type));
        Check(SCIPaddVar(scip, variable));

        // The problem keeps the variable alive from here on. Releasing it clears the pointer passed.
        var reference = variable;
        Check(SCIPreleaseVar(scip, ref reference));
        return variable;
    }

    private static void AddConstraints(ScipHandle scip, MathProgram program, nint[] variables)
    {
        nint[] Variables(IEnumerable<int> columns) => [.. columns.Select(column => variables[column])];
        void Add(nint constraint)
        {
            Check(SCIPaddCons(scip, constraint));
            Check(SCIPreleaseCons(scip, ref constraint));
        }

        foreach (var (i, row) in program.Rows.Index())
        {
            Check(
                SCIPcreateConsBasicLinear(
                    scip,
                    out var constraint,
                    $"r{i}",
                    row.Count,
                    Variables(row.Select(term => term.Column)),
                    [.. row.Select(term => term.Value)],
                    Clamp(program.RowLower[i]),
                    Clamp(program.RowUpper[i])
                )
            );
            Add(constraint);
        }

        foreach (var (i, row) in program.QuadraticRows.Index())
        {
            Check(
                SCIPcreateConsBasicQuadraticNonlinear(
                    scip,
                    out var constraint,
                    $"q{i}",
                    row.Linear.Count,
                    Variables(row.Linear.Select(term => term.Column)),
                    [.. row.Linear.Select(term => term.Value)],
                    row.Products.Length,
                    Variables(row.Products.Select(term => term.First)),
                    Variables(row.Products.Select(term => term.Second)),
                    [.. row.Products.Select(term => term.Value)],
                    Clamp(row.Lower),
                    Clamp(row.Upper)
                )
            );
            Add(constraint);
        }

        foreach (var (i, set) in program.Sos1Sets.Index())
        {
            Check(SCIPcreateConsBasicSOS1(scip, out var constraint, $"s{i}", set.Length, Variables(set), 0));
            Add(constraint);
        }
    }

    private static void Offer(ScipHandle scip, nint[] variables, double[] start)
    {
        Check(SCIPcreateOrigSol(scip, out var solution, 0));
        Check(SCIPsetSolVals(scip, solution, variables.Length, variables, start));
        Check(SCIPaddSolFree(scip, ref solution, out _));
    }

    private static ProgramResult Read(ScipHandle scip, nint[] variables)
    {
        var status = SCIPgetStatus(scip) switch
        {
            Status.Optimal or Status.GapLimit => SolveStatus.Optimal,
            Status.Infeasible => SolveStatus.Infeasible,
            Status.Unbounded or Status.InfeasibleOrUnbounded => SolveStatus.Unbounded,
            Status.TimeLimit or Status.TotalNodeLimit => SolveStatus.LimitReached,
            Status.UserInterrupt => SolveStatus.Cancelled,
            _ => SolveStatus.Failed,
        };
        if (status is not (SolveStatus.Optimal or SolveStatus.LimitReached or SolveStatus.Cancelled))
            return ProgramResult.Without(status);
        var bound = SCIPgetDualbound(scip);
        bound = bound <= -Infinity ? double.NegativeInfinity : bound;
        var best = SCIPgetBestSol(scip);
        if (best == 0)
            return ProgramResult.WithBoundOnly(status, bound);
        var values = new double[variables.Length];
        Check(SCIPgetSolVals(scip, best, variables.Length, variables, values));
        var objective = SCIPgetSolOrigObj(scip, best);
        return new ProgramResult(status, objective, Math.Min(bound, objective), values, null);
    }

    private static double Clamp(double value) => Math.Clamp(value, -Infinity, Infinity);
}
