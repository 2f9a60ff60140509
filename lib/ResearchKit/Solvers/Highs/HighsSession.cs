using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ResearchKit.HighsNative;

namespace ResearchKit;

/// <summary>One live HiGHS model.</summary>
internal sealed unsafe class HighsSession : IncrementalSession, ISolverSession
{
    private const int DefaultReliability = 8;
    private const int DualSimplex = 1;
    private const int PrimalSimplex = 4;

    // HiGHS runs on the calling thread, so its interrupt callback finds the caller's token here.
    [ThreadStatic]
    private static CancellationToken running;

    private readonly HighsHandle highs = Highs_create();
    private readonly bool isMip;
    private double offset;
    private bool isTimed;
    private bool isPrimal;

    public HighsSession(ProgramKind kind)
    {
        isMip = kind == ProgramKind.MixedInteger;
        Check(Highs_setBoolOptionValue(highs, "output_flag", 0));

        // The library runs whole subproblems in parallel, which keeps results the same on any number of threads.
        Check(Highs_setIntOptionValue(highs, "threads", 1));
        Check(Highs_setDoubleOptionValue(highs, "small_matrix_value", 1e-12));
        Check(Highs_setCallback(highs, &OnInterruptCheck, 0));
        Check(Highs_startCallback(highs, isMip ? MipInterruptCallback : SimplexInterruptCallback));
        if (isMip)
            Check(Highs_setBoolOptionValue(highs, "mip_heuristic_run_feasibility_jump", 0));
    }

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        Synchronise(program);
        if (offset != program.Offset)
            Check(Highs_changeObjectiveOffset(highs, offset = program.Offset));
        if (isMip)
        {
            Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", limits.RelativeGap));
            Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", limits.AbsoluteGap));
            Check(Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", limits.FeasibilityTolerance ?? 1e-6));
            foreach (
                var option in (string[])
                    [
                        "mip_heuristic_run_rins",
                        "mip_heuristic_run_rens",
                        "mip_heuristic_run_root_reduced_cost",
                        "mip_allow_restart",
                    ]
            )
                Check(Highs_setBoolOptionValue(highs, option, limits.ExpectsFewNodes ? 0 : 1));
            Check(
                Highs_setIntOptionValue(
                    highs,
                    "mip_pscost_minreliable",
                    limits.ExpectsFewNodes ? 0 : DefaultReliability
                )
            );
            if (program.Start is { } start)
                Check(Highs_setSolution(highs, start, 0, 0, 0));
        }

        if (isPrimal != limits.KeepsFeasibility)
            Check(
                Highs_setIntOptionValue(
                    highs,
                    "simplex_strategy",
                    (isPrimal = limits.KeepsFeasibility) ? PrimalSimplex : DualSimplex
                )
            );
        var status = Run(limits.Deadline);
        if (status == SolveStatus.Failed)
            status = RunAfresh(limits.Deadline);
        return isMip ? ReadMip(program, status) : ReadLp(program, status);
    }

    public double[]? DualRay(MathProgram program)
    {
        var ray = new double[program.RowCount];
        Check(Highs_getDualRay(highs, out var found, ray));
        return found != 0 ? ray : null;
    }

    public double[]? PrimalRay(MathProgram program)
    {
        var ray = new double[program.ColumnCount];
        Check(Highs_getPrimalRay(highs, out var found, ray));
        return found != 0 ? ray : null;
    }

    public Basis? Basis(MathProgram program)
    {
        Check(Highs_getIntInfoValue(highs, "basis_validity", out var isValid));
        if (isValid == 0)
            return null;
        var (columns, rows) = (new int[program.ColumnCount], new int[program.RowCount]);
        Check(Highs_getBasis(highs, columns, rows));
        return new Basis(
            Array.ConvertAll(columns, status => status == BasicStatus),
            Array.ConvertAll(rows, status => status == BasicStatus)
        );
    }

    public Action Bookmark(MathProgram program)
    {
        var (columns, rows) = (new int[program.ColumnCount], new int[program.RowCount]);
        Check(Highs_getBasis(highs, columns, rows));
        return () =>
        {
            // Devex, since steepest-edge weights would be computed afresh for each basis that is set.
            Check(Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", 1));
            Synchronise(program);
            program.Changes.Clear();
            Check(
                Highs_setBasis(
                    highs,
                    [.. columns, .. Enumerable.Repeat(NonbasicStatus, program.ColumnCount - columns.Length)],
                    [.. rows, .. Enumerable.Repeat(BasicStatus, program.RowCount - rows.Length)]
                )
            );
        };
    }

    public void Dispose() => highs.Dispose();

    protected override void AddColumns(MathProgram program, int first, PackedVectors entries)
    {
        Check(
            Highs_addCols(
                highs,
                entries.Starts.Length,
                From(program.Cost, first),
                From(program.Lower, first),
                From(program.Upper, first),
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values
            )
        );
        for (var j = first; j < program.ColumnCount; j++)
        {
            if (isMip && program.IsInteger[j])
                Check(Highs_changeColIntegrality(highs, j, 1));
        }
    }

    protected override void AddRows(MathProgram program, int first, PackedVectors entries) =>
        Check(
            Highs_addRows(
                highs,
                entries.Starts.Length,
                From(program.RowLower, first),
                From(program.RowUpper, first),
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values
            )
        );

    protected override void ChangeCosts(int[] indices, double[] costs) =>
        Check(Highs_changeColsCostBySet(highs, indices.Length, indices, costs));

    protected override void ChangeBounds(int[] indices, double[] lower, double[] upper) =>
        Check(Highs_changeColsBoundsBySet(highs, indices.Length, indices, lower, upper));

    protected override void ChangeRowBounds(int[] indices, double[] lower, double[] upper) =>
        Check(Highs_changeRowsBoundsBySet(highs, indices.Length, indices, lower, upper));

    protected override void ChangeCoefficient(int row, int column, double value) =>
        Check(Highs_changeCoeff(highs, row, column, value));

    private SolveStatus Run(Deadline deadline)
    {
        var seconds = deadline.SecondsLeft;
        if (isTimed || double.IsFinite(seconds))
        {
            // The limit applies to a clock that otherwise adds up over solves.
            Check(Highs_zeroAllClocks(highs));
            Check(Highs_setDoubleOptionValue(highs, "time_limit", seconds));
            isTimed = double.IsFinite(seconds);
        }

        running = deadline.Token;
        var code = Highs_run(highs);
        running = default;
        return code == Error
            ? SolveStatus.Failed
            : Highs_getModelStatus(highs) switch
            {
                ModelStatus.Optimal => SolveStatus.Optimal,
                ModelStatus.Infeasible => SolveStatus.Infeasible,
                ModelStatus.Unbounded or ModelStatus.UnboundedOrInfeasible => SolveStatus.Unbounded,
                ModelStatus.TimeLimit => SolveStatus.LimitReached,
                ModelStatus.Interrupt => SolveStatus.Cancelled,
                _ => SolveStatus.Failed,
            };
    }

    /// <summary>A stale basis or a presolve reduction is the usual cause of a failure, so try without each.</summary>
    private SolveStatus RunAfresh(Deadline deadline)
    {
        Check(Highs_clearSolver(highs));
        var status = Run(deadline);
        if (status != SolveStatus.Failed)
            return status;
        Check(Highs_clearSolver(highs));
        Check(Highs_setStringOptionValue(highs, "presolve", "off"));
        status = Run(deadline);
        Check(Highs_setStringOptionValue(highs, "presolve", "choose"));
        if (status != SolveStatus.Failed || isMip)
            return status;

        // The simplex method cannot certify some infeasible LPs with unbounded columns. The interior point method can.
        Check(Highs_clearSolver(highs));
        Check(Highs_setStringOptionValue(highs, "solver", "ipm"));
        status = Run(deadline);
        Check(Highs_setStringOptionValue(highs, "solver", "choose"));
        return status;
    }

    private ProgramResult ReadLp(MathProgram program, SolveStatus status)
    {
        if (status != SolveStatus.Optimal)
            return ProgramResult.Without(status);
        var (values, duals) = (new double[program.ColumnCount], new double[program.RowCount]);
        Check(Highs_getSolution(highs, values, 0, 0, duals));
        var objective = Highs_getObjectiveValue(highs);
        return new ProgramResult(status, objective, objective, values, duals);
    }

    private ProgramResult ReadMip(MathProgram program, SolveStatus status)
    {
        if (status is not (SolveStatus.Optimal or SolveStatus.LimitReached or SolveStatus.Cancelled))
            return ProgramResult.Without(status);
        if (Highs_getDoubleInfoValue(highs, "mip_dual_bound", out var bound) != 0)
            return ProgramResult.Without(status == SolveStatus.Optimal ? SolveStatus.Failed : status);
        Check(Highs_getIntInfoValue(highs, "primal_solution_status", out var solution));
        if (solution != FeasibleSolution && status != SolveStatus.Optimal)
            return new ProgramResult(status, double.PositiveInfinity, bound, null, null);
        var values = new double[program.ColumnCount];
        Check(Highs_getSolution(highs, values, 0, 0, default));
        var objective = Highs_getObjectiveValue(highs);
        return new ProgramResult(status, objective, Math.Min(bound, objective), values, null);
    }

    /// <summary>The first field of the callback's input structure is the interrupt flag.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnInterruptCheck(int type, nint message, nint output, int* interrupt, nint userData)
    {
        if (interrupt is not null)
            *interrupt = running.IsCancellationRequested ? 1 : 0;
    }

    private static void Check(int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code == Error)
            throw new SolverException($"HiGHS refused {call.Split('(')[0]}.");
    }
}
