using static ResearchKit.ScipNative;

namespace ResearchKit;

/// <summary>
/// One live model in SCIP's LP solver, which unlike SCIP itself keeps a basis and gives duals and rays.
/// </summary>
internal sealed class ScipLpSession : IncrementalSession, ISolverSession
{
    // SoPlex refuses a time limit of zero.
    private const double ShortestTimeLimit = 1e-6;

    private readonly ScipLpHandle lp;
    private readonly double infinity;

    public ScipLpSession()
    {
        Check(SCIPlpiCreate(out lp, 0, "lp", Minimise));
        infinity = SCIPlpiInfinity(lp);
        Check(SCIPlpiSetIntpar(lp, LpPresolving, 0));
        Check(SCIPlpiSetIntpar(lp, LpTiming, WallClock));
        Check(SCIPlpiSetRealpar(lp, LpFeasibilityTolerance, Tolerances.LpFeasibility));
    }

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        Synchronise(program);
        var log = program.StartLog(Solver.Scip.Name, ProgramKind.Linear);
        var status = Run(limits.Deadline);
        if (status == SolveStatus.Failed)
        {
            Check(SCIPlpiClearState(lp));
            status = Run(limits.Deadline);
        }

        // SoPlex can write its own log only to the console.
        if (log is not null && SCIPlpiGetIterations(lp, out var iterations) == Okay)
            log($"SoPlex ended as {status} after {iterations} iterations.");
        if (status != SolveStatus.Optimal)
            return ProgramResult.Without(status);
        var values = new double[program.ColumnCount];
        var duals = new double[program.RowCount];
        Check(SCIPlpiGetSol(lp, out var objective, values, duals, 0, 0));
        objective += program.Offset;
        return new ProgramResult(status, objective, objective, values, duals);
    }

    public double[]? DualRay(MathProgram program)
    {
        if (SCIPlpiHasDualRay(lp) == 0)
            return null;
        var ray = new double[program.RowCount];
        Check(SCIPlpiGetDualfarkas(lp, ray));
        return ray;
    }

    public double[]? PrimalRay(MathProgram program)
    {
        if (SCIPlpiHasPrimalRay(lp) == 0)
            return null;
        var ray = new double[program.ColumnCount];
        Check(SCIPlpiGetPrimalRay(lp, ray));
        return ray;
    }

    public void Dispose() => lp.Dispose();

    protected override void AddColumns(MathProgram program, int first, PackedVectors entries) =>
        Check(
            SCIPlpiAddCols(
                lp,
                entries.Starts.Length,
                From(program.Cost, first),
                Clamp(From(program.Lower, first)),
                Clamp(From(program.Upper, first)),
                0,
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values
            )
        );

    protected override void AddRows(MathProgram program, int first, PackedVectors entries) =>
        Check(
            SCIPlpiAddRows(
                lp,
                entries.Starts.Length,
                Clamp(From(program.RowLower, first)),
                Clamp(From(program.RowUpper, first)),
                0,
                entries.Values.Length,
                entries.Starts,
                entries.Indices,
                entries.Values
            )
        );

    protected override void ChangeCosts(int[] indices, double[] costs) =>
        Check(SCIPlpiChgObj(lp, indices.Length, indices, costs));

    protected override void ChangeBounds(int[] indices, double[] lower, double[] upper) =>
        Check(SCIPlpiChgBounds(lp, indices.Length, indices, Clamp(lower), Clamp(upper)));

    protected override void ChangeRowBounds(int[] indices, double[] lower, double[] upper)
    {
        Check(SCIPlpiChgSides(lp, indices.Length, indices, Clamp(lower), Clamp(upper)));

        // SoPlex holds a tight row that becomes free at zero, and calls the result optimal.
        if (lower.Zip(upper).Any(range => double.IsInfinity(range.First) && double.IsInfinity(range.Second)))
            Check(SCIPlpiClearState(lp));
    }

    protected override void ChangeCoefficient(int row, int column, double value) =>
        Check(SCIPlpiChgCoef(lp, row, column, value));

    private SolveStatus Run(Deadline deadline)
    {
        Check(SCIPlpiSetRealpar(lp, LpTimeLimit, Math.Clamp(deadline.SecondsLeft, ShortestTimeLimit, Infinity)));
        Check(SCIPlpiInterrupt(lp, 0));
        int code;
        using (new Interrupter(() => _ = SCIPlpiInterrupt(lp, 1), deadline.Token))
            code = SCIPlpiSolveDual(lp);
        return code == Okay ? ReadStatus(deadline) : SolveStatus.Failed;
    }

    private SolveStatus ReadStatus(Deadline deadline)
    {
        if (SCIPlpiIsOptimal(lp) != 0)
            return SolveStatus.Optimal;
        if (SCIPlpiIsPrimalInfeasible(lp) != 0)
            return SolveStatus.Infeasible;
        if (SCIPlpiIsPrimalUnbounded(lp) != 0 || SCIPlpiIsDualInfeasible(lp) != 0)
            return SolveStatus.Unbounded;
        var wasStopped = SCIPlpiIsTimelimExc(lp) != 0 || deadline.HasPassed;
        return wasStopped ? deadline.Reason : SolveStatus.Failed;
    }

    private double[] Clamp(ReadOnlySpan<double> values) =>
        Array.ConvertAll(values.ToArray(), value => Math.Clamp(value, -infinity, infinity));
}
