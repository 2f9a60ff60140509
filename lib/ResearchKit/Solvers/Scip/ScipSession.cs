using static ResearchKit.ScipNative;

namespace ResearchKit;

/// <summary>
/// Branch and bound by SCIP. It keeps nothing useful between solves, so each builds the problem anew.
/// </summary>
internal sealed class ScipSession : ISolverSession
{
    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        Check(SCIPcreate(out var scip));
        using (scip)
        {
            Configure(scip, limits);
            var variables = Load(scip, program);
            if (program.Start is { } start)
            {
                Check(SCIPcreateOrigSol(scip, out var solution, 0));
                Check(SCIPsetSolVals(scip, solution, variables.Length, variables, start));
                Check(SCIPaddSolFree(scip, ref solution, out _));
            }

            int code;
            using (new Interrupter(() => _ = SCIPinterruptSolve(scip), limits.Deadline.Token))
                code = SCIPsolve(scip);
            return code == Okay ? Read(scip, variables) : ProgramResult.Without(SolveStatus.Failed);
        }
    }

    public double[]? DualRay(MathProgram program) => null;

    public double[]? PrimalRay(MathProgram program) => null;

    public void Dispose() { }

    private static void Configure(ScipHandle scip, ProgramLimits limits)
    {
        SCIPsetMessagehdlrQuiet(scip, 1);
        Check(SCIPincludeDefaultPlugins(scip));

        // Ctrl+C belongs to the host process.
        Check(SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
        Check(SCIPsetRealParam(scip, "limits/gap", limits.RelativeGap));
        Check(SCIPsetRealParam(scip, "limits/absgap", limits.AbsoluteGap));
        Check(SCIPsetRealParam(scip, "limits/time", Clamp(limits.Deadline.SecondsLeft)));

        // Below 1e-7 SCIP asks SoPlex for a precision that this build lacks, and SoPlex prints about it.
        if (limits.FeasibilityTolerance is { } tolerance)
            Check(SCIPsetRealParam(scip, "numerics/feastol", Math.Max(tolerance, 1e-7)));
    }

    private static nint[] Load(ScipHandle scip, MathProgram program)
    {
        Check(SCIPcreateProbBasic(scip, "program"));
        Check(SCIPaddOrigObjoffset(scip, program.Offset));
        var variables = new nint[program.ColumnCount];
        for (var j = 0; j < variables.Length; j++)
        {
            var type = program.IsInteger[j] ? IntegerVariable : ContinuousVariable;
            Check(
                SCIPcreateVarBasic(
                    scip,
                    out var variable,
                    $"x{j}",
                    Clamp(program.Lower[j]),
                    Clamp(program.Upper[j]),
                    program.Cost[j],
                    type
                )
            );
            Check(SCIPaddVar(scip, variable));

            // The problem keeps the variable alive from here on.
            variables[j] = variable;
            Check(SCIPreleaseVar(scip, ref variable));
        }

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

        return variables;
    }

    private static ProgramResult Read(ScipHandle scip, nint[] variables)
    {
        var status = SCIPgetStatus(scip) switch
        {
            Status.Optimal or Status.GapLimit => SolveStatus.Optimal,
            Status.Infeasible => SolveStatus.Infeasible,
            Status.Unbounded or Status.InfeasibleOrUnbounded => SolveStatus.Unbounded,
            Status.TimeLimit => SolveStatus.LimitReached,
            Status.UserInterrupt => SolveStatus.Cancelled,
            _ => SolveStatus.Failed,
        };
        if (status is not (SolveStatus.Optimal or SolveStatus.LimitReached or SolveStatus.Cancelled))
            return ProgramResult.Without(status);
        var bound = SCIPgetDualbound(scip);
        bound = bound <= -Infinity ? double.NegativeInfinity : bound;
        var best = SCIPgetBestSol(scip);
        if (best == 0)
            return new ProgramResult(status, double.PositiveInfinity, bound, null, null);
        var values = new double[variables.Length];
        Check(SCIPgetSolVals(scip, best, variables.Length, variables, values));
        var objective = SCIPgetSolOrigObj(scip, best);
        return new ProgramResult(status, objective, Math.Min(bound, objective), values, null);
    }

    private static double Clamp(double value) => Math.Clamp(value, -Infinity, Infinity);
}
