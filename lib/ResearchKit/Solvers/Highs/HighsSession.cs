using static ResearchKit.HighsNative;

namespace ResearchKit;

/// <summary>One live HiGHS model.</summary>
internal sealed class HighsSession : IncrementalSession, ISolverSession
{
    private const int DefaultReliability = 8;
    private const int DualSimplex = 1;
    private const int PrimalSimplex = 4;
    private const int DevexPricing = 1;

    // Switches that cost most of a solve that needs few nodes.
    private static readonly string[] CostlyMipOptions =
    [
        "mip_heuristic_run_rins",
        "mip_heuristic_run_rens",
        "mip_heuristic_run_root_reduced_cost",
        "mip_allow_restart",
    ];

    private readonly ProgramKind kind;
    private HighsHandle highs;
    private bool isWatched;
    private double offset;
    private bool isTimed;
    private bool isPrimal;

    public HighsSession(ProgramKind kind)
    {
        this.kind = kind;
        highs = NewInstance();
    }

    private bool IsMip => kind == ProgramKind.MixedInteger;

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        Synchronise(program);
        if (offset != program.Offset)
        {
            offset = program.Offset;
            Check(Highs_changeObjectiveOffset(highs, offset));
        }

        if (IsMip)
            ConfigureSearch(limits, program.Start);
        if (isPrimal != limits.KeepsFeasibility)
        {
            isPrimal = limits.KeepsFeasibility;
            Check(Highs_setIntOptionValue(highs, "simplex_strategy", isPrimal ? PrimalSimplex : DualSimplex));
        }

        // The watchdog needs to hear the bounds even if the caller does not.
        isWatched = IsMip && HighsWatchdog.IsNeeded(program, limits.Deadline);
        if (isWatched && limits.OnBounds is null)
            limits = limits with { OnBounds = (_, _) => { } };

        var relay = CallbackRelay.Start(program, limits, Solver.Highs.Name, kind);
        var instance = highs;
        var status = Run(limits.Deadline, relay);
        if (status == SolveStatus.Failed)
            status = Retry(limits.Deadline, relay);

        var wasLeftBehind = highs != instance;
        if (wasLeftBehind)
            return ProgramResult.Without(status);
        return IsMip ? ReadMip(program, status) with { NodeCount = NodeCount() } : ReadLp(program, status);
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
        var (columns, rows) = BasisStatuses(program);
        return new Basis(
            Array.ConvertAll(columns, status => status == BasicStatus),
            Array.ConvertAll(rows, status => status == BasicStatus)
        );
    }

    public Action Bookmark(MathProgram program)
    {
        var (columns, rows) = BasisStatuses(program);
        return () =>
        {
            // Devex, since steepest-edge weights would be computed afresh for each basis that is set.
            Check(Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", DevexPricing));
            Synchronise(program);
            program.Changes.Clear();
            var newColumns = Enumerable.Repeat(NonbasicStatus, program.ColumnCount - columns.Length);
            var newRows = Enumerable.Repeat(BasicStatus, program.RowCount - rows.Length);
            Check(Highs_setBasis(highs, [.. columns, .. newColumns], [.. rows, .. newRows]));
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
        if (!IsMip)
            return;

        // In one call, since each call builds all of HiGHS's options anew.
        int[] kinds = [.. program.IsInteger.Skip(first).Select(isWhole => isWhole ? IntegerColumn : ContinuousColumn)];
        if (kinds.Contains(IntegerColumn))
            Check(Highs_changeColsIntegralityByRange(highs, first, program.ColumnCount - 1, kinds));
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

    private HighsHandle NewInstance()
    {
        var instance = Highs_create();
        HighsCallbacks.Install(instance, IsMip);

        // The library runs whole subproblems in parallel, which keeps results the same on any number of threads.
        Check(Highs_setIntOptionValue(instance, "threads", 1));
        Check(Highs_setDoubleOptionValue(instance, "small_matrix_value", Tolerances.HighsSmallestCoefficient));
        if (IsMip)
            Check(Highs_setBoolOptionValue(instance, "mip_heuristic_run_feasibility_jump", 0));
        return instance;
    }

    /// <summary>Gives up an instance that is still running, for an empty one.</summary>
    private void StartAfresh()
    {
        highs = NewInstance();
        (offset, isTimed, isPrimal) = (0, false, false);
        ForgetLoaded();
    }

    private (int[] Columns, int[] Rows) BasisStatuses(MathProgram program)
    {
        var columns = new int[program.ColumnCount];
        var rows = new int[program.RowCount];
        Check(Highs_getBasis(highs, columns, rows));
        return (columns, rows);
    }

    private void ConfigureSearch(ProgramLimits limits, double[]? start)
    {
        var tolerance = limits.FeasibilityTolerance ?? Tolerances.MipFeasibility;
        var reliability = limits.ExpectsFewNodes ? 0 : DefaultReliability;
        Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", limits.RelativeGap));
        Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", limits.AbsoluteGap));
        Check(Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", tolerance));
        foreach (var option in CostlyMipOptions)
            Check(Highs_setBoolOptionValue(highs, option, limits.ExpectsFewNodes ? 0 : 1));
        Check(Highs_setIntOptionValue(highs, "mip_pscost_minreliable", reliability));
        Check(Highs_setIntOptionValue(highs, "mip_max_nodes", int.CreateSaturating(limits.NodeLimit ?? int.MaxValue)));
        if (start is not null)
            Check(Highs_setSolution(highs, start, 0, 0, 0));
    }

    private SolveStatus Run(Deadline deadline, CallbackRelay? relay)
    {
        var seconds = deadline.SecondsLeft;
        if (isTimed || double.IsFinite(seconds))
        {
            // The limit applies to a clock that otherwise adds up over solves.
            Check(Highs_zeroAllClocks(highs));
            Check(Highs_setDoubleOptionValue(highs, "time_limit", seconds));
            isTimed = double.IsFinite(seconds);
        }

        var code = isWatched
            ? HighsWatchdog.Run(highs, relay!, deadline)
            : HighsCallbacks.Run(highs, relay, deadline.Token);
        if (code is null)
        {
            StartAfresh();
            return deadline.Reason;
        }

        if (code == Error)
            return SolveStatus.Failed;
        return Highs_getModelStatus(highs) switch
        {
            ModelStatus.Optimal => SolveStatus.Optimal,
            ModelStatus.Infeasible => SolveStatus.Infeasible,
            ModelStatus.Unbounded or ModelStatus.UnboundedOrInfeasible => SolveStatus.Unbounded,
            ModelStatus.TimeLimit or ModelStatus.SolutionLimit => SolveStatus.LimitReached,
            ModelStatus.Interrupt => SolveStatus.Cancelled,
            _ => SolveStatus.Failed,
        };
    }

    /// <summary>A stale basis or a presolve reduction is the usual cause of a failure, so try without each.</summary>
    private SolveStatus Retry(Deadline deadline, CallbackRelay? relay)
    {
        Check(Highs_clearSolver(highs));
        var status = Run(deadline, relay);
        if (status == SolveStatus.Failed)
            status = RunAfreshWith("presolve", "off", deadline, relay);

        // The simplex method cannot certify some infeasible LPs with unbounded columns. The interior point method can.
        if (status == SolveStatus.Failed && !IsMip)
            status = RunAfreshWith("solver", "ipm", deadline, relay);
        return status;
    }

    private SolveStatus RunAfreshWith(string option, string value, Deadline deadline, CallbackRelay? relay)
    {
        Check(Highs_clearSolver(highs));
        Check(Highs_setStringOptionValue(highs, option, value));
        try
        {
            return Run(deadline, relay);
        }
        finally
        {
            Check(Highs_setStringOptionValue(highs, option, "choose"));
        }
    }

    private long NodeCount() => Highs_getInt64InfoValue(highs, "mip_node_count", out var count) == 0 ? count : 0;

    private ProgramResult ReadLp(MathProgram program, SolveStatus status)
    {
        if (status != SolveStatus.Optimal)
            return ProgramResult.Without(status);
        var values = new double[program.ColumnCount];
        var duals = new double[program.RowCount];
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
            return ProgramResult.WithBoundOnly(status, bound);
        var values = new double[program.ColumnCount];
        Check(Highs_getSolution(highs, values, 0, 0, default));
        var objective = Highs_getObjectiveValue(highs);
        return new ProgramResult(status, objective, Math.Min(bound, objective), values, null);
    }
}
