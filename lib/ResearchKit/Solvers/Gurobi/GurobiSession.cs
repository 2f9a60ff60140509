namespace ResearchKit;

/// <summary>One live Gurobi model, which keeps its basis or its incumbent from one solve to the next.</summary>
internal sealed class GurobiSession(GurobiEnvironments environments, ProgramKind kind) : ISolverSession
{
    private const int PrimalSimplex = 0;
    private const int DualSimplex = 1;
    private const int SpatialBranching = 2;
    private const int MostNumericFocus = 3;

    private GurobiProgram? loaded;
    private Deadline deadline;

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        deadline = limits.Deadline;
        var environment = loaded is null ? environments.EnterAny(deadline) : Enter(loaded);
        if (environment is null)
        {
            // The caller now forgets its edits, so the next solve loads the program anew.
            Dispose();
            return ProgramResult.Without(deadline.Reason);
        }

        try
        {
            loaded ??= new GurobiProgram(NewModel(environment), kind);
            loaded.Load(program);
            Apply(loaded.Model, limits);
            var status = Run(loaded.Model, CallbackRelay.Start(program, limits, Solver.Gurobi.Name, kind));
            if (kind == ProgramKind.Linear)
                return ReadLp(loaded, status);
            var nodeCount = (long)(loaded.Model.Real("NodeCount") ?? 0);
            return ReadMip(loaded, status) with { NodeCount = nodeCount };
        }
        finally
        {
            environment.Exit();
        }
    }

    /// <summary>Gurobi's multipliers are positive on ≤ rows, the opposite of its duals.</summary>
    public double[]? DualRay(MathProgram program) =>
        Ask(copy => copy.OfRows("FarkasDual")) is { } ray ? Array.ConvertAll(ray, weight => -weight) : null;

    public double[]? PrimalRay(MathProgram program) => Ask(copy => copy.OfColumns("UnbdRay"));

    public Basis? Basis(MathProgram program) => Ask(copy => copy.Basis());

    public void Dispose()
    {
        if (loaded?.Model is not { } model)
            return;
        loaded = null;
        model.Dispose();
        if (model.Environment.TryEnter())
            model.Environment.Exit();
    }

    private static ProgramResult ReadLp(GurobiProgram copy, SolveStatus status)
    {
        if (status != SolveStatus.Optimal)
            return ProgramResult.Without(status);
        if (ReadSolution(copy) is not var (objective, values) || copy.OfRows("Pi") is not { } duals)
            return ProgramResult.Without(SolveStatus.Failed);
        return new ProgramResult(status, objective, objective, values, duals);
    }

    private static ProgramResult ReadMip(GurobiProgram copy, SolveStatus status)
    {
        if (status is not (SolveStatus.Optimal or SolveStatus.LimitReached or SolveStatus.Cancelled))
            return ProgramResult.Without(status);
        var isOptimal = status == SolveStatus.Optimal;
        var bound = ReadBound(copy.Model);
        if (copy.Model.Integer("SolCount") == 0 || ReadSolution(copy) is not var (objective, values))
            return isOptimal ? ProgramResult.Without(SolveStatus.Failed) : ProgramResult.WithBoundOnly(status, bound);

        // A program that turns out continuous and convex is solved without a tree, and may have no bound but its
        // optimum.
        if (isOptimal && double.IsInfinity(bound))
            bound = objective;
        return new ProgramResult(status, objective, Math.Min(bound, objective), values, null);
    }

    private static (double Objective, double[] Values)? ReadSolution(GurobiProgram copy) =>
        copy.Model.Real("ObjVal") is { } objective && copy.OfColumns("X") is { } values ? (objective, values) : null;

    private static double ReadBound(GurobiModel model)
    {
        var bound = model.Real("ObjBound") ?? double.NegativeInfinity;
        return Math.Abs(bound) < GurobiLibrary.Infinity ? bound : double.NegativeInfinity;
    }

    private GurobiEnvironment? Enter(GurobiProgram copy) =>
        copy.Model.Environment.TryEnter(deadline) ? copy.Model.Environment : null;

    private T? Ask<T>(Func<GurobiProgram, T?> question)
        where T : class
    {
        if (loaded is null || Enter(loaded) is not { } environment)
            return null;
        try
        {
            return question(loaded);
        }
        finally
        {
            environment.Exit();
        }
    }

    private GurobiModel NewModel(GurobiEnvironment environment)
    {
        var model = new GurobiModel(environment);

        // The library runs whole subproblems in parallel. A number that the user gave in gurobi.env stands.
        if (model.IntegerParameter("Threads") == 0)
            model.SetIntegerParameter("Threads", 1);
        model.SetRealParameter("OptimalityTol", Tolerances.LpDualFeasibility);
        if (kind == ProgramKind.Linear)
        {
            model.SetRealParameter("FeasibilityTol", Tolerances.LpFeasibility);
            model.SetIntegerParameter("InfUnbdInfo", 1);
        }
        else if (kind == ProgramKind.Nonconvex)
        {
            model.SetIntegerParameter("NonConvex", SpatialBranching);
        }

        return model;
    }

    private void Apply(GurobiModel model, ProgramLimits limits)
    {
        if (kind == ProgramKind.Linear)
        {
            // Only the simplex method starts from the last basis.
            model.SetIntegerParameter("Method", limits.KeepsFeasibility ? PrimalSimplex : DualSimplex);
            return;
        }

        model.SetRealParameter("MIPGap", limits.RelativeGap);
        model.SetRealParameter("MIPGapAbs", limits.AbsoluteGap);
        var asked = limits.FeasibilityTolerance ?? Tolerances.MipFeasibility;
        var tolerance = Math.Clamp(asked, Tolerances.GurobiTightestFeasibility, Tolerances.GurobiLoosestFeasibility);
        model.SetRealParameter("IntFeasTol", tolerance);

        // A model without edits would keep the solution that it found under the old tolerance.
        if (model.SetRealParameter("FeasibilityTol", tolerance))
            model.Reset();
    }

    /// <summary>After a failure it starts afresh with more care, and then without presolve too.</summary>
    private SolveStatus Run(GurobiModel model, CallbackRelay? relay)
    {
        var status = model.Optimize(deadline, relay);

        // Presolve's "infeasible or unbounded" comes without a ray.
        if (status == GurobiStatus.InfeasibleOrUnbounded && kind == ProgramKind.Linear)
            status = RunAfresh(model, relay, ("DualReductions", 0));
        if (Meaning(status) == SolveStatus.Failed)
            status = RunAfresh(model, relay, ("NumericFocus", MostNumericFocus));
        if (Meaning(status) == SolveStatus.Failed)
            status = RunAfresh(model, relay, ("NumericFocus", MostNumericFocus), ("Presolve", 0));
        return Meaning(status);
    }

    private GurobiStatus RunAfresh(
        GurobiModel model,
        CallbackRelay? relay,
        params (string Name, int Value)[] parameters
    )
    {
        var usual = Array.ConvertAll(parameters, parameter => (parameter.Name, model.IntegerParameter(parameter.Name)));
        model.Reset();
        foreach (var (name, value) in parameters)
            model.SetIntegerParameter(name, value);
        try
        {
            return model.Optimize(deadline, relay);
        }
        finally
        {
            foreach (var (name, value) in usual)
                model.SetIntegerParameter(name, value);
        }
    }

    private SolveStatus Meaning(GurobiStatus status) =>
        status switch
        {
            GurobiStatus.Optimal => SolveStatus.Optimal,
            GurobiStatus.Infeasible => SolveStatus.Infeasible,
            GurobiStatus.Unbounded or GurobiStatus.InfeasibleOrUnbounded => SolveStatus.Unbounded,
            GurobiStatus.TimeLimit => SolveStatus.LimitReached,

            // Without a cancellation, an interruption is one that came too late for the solve before.
            GurobiStatus.Interrupted => deadline.Token.IsCancellationRequested
                ? SolveStatus.Cancelled
                : SolveStatus.Failed,
            GurobiStatus.Numeric or GurobiStatus.Suboptimal => SolveStatus.Failed,
            _ => throw new SolverException(
                $"Gurobi stopped with status {(int)status} ({status}), which ResearchKit did not ask for. "
                    + "Remove the parameter that causes it from gurobi.env."
            ),
        };
}
