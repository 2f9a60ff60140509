using System.Diagnostics;

namespace ResearchKit;

/// <summary>
/// A user's chance-constrained model, whose sample average problems are solved scaled and mapped back.
/// </summary>
internal sealed class ChanceModel
{
    private readonly SampleAverageProblem problem;

    public ChanceModel(TwoStageModel source)
    {
        Model = source.CompileWithoutChanceConstraints();
        problem = new SampleAverageProblem(Model);
    }

    /// <summary>The model in the user's units.</summary>
    public CompiledModel Model { get; }

    public ChanceConstraint[] Chances => problem.Chances;

    /// <summary>Solves with samples[c] for chance constraint c.</summary>
    public SampleAverageSolution Solve(double[][][] samples, SampleAverageOptions options, Deadline deadline)
    {
        var clock = Stopwatch.StartNew();
        var scaled = Planner.Scale(problem.With(samples), new Preferences(Algorithm.Default, options.Solver));

        // Shrinking reasons from the weakest sample's row, and so needs only that some sample holds.
        var reduced = Planner.Apply(new BigMShrinking(), scaled, draft: null);
        SampleAverageResult Audited(SampleAverageResult result) =>
            result.Plan is { } found && RowCheck.BrokenBy(Model, scaled, found) is not null
                ? new SampleAverageResult(SolveStatus.Failed, null, double.NegativeInfinity, result.Size)
                : result;

        var result = Audited(problem.Solve(samples, reduced, options, deadline));
        if (
            result is { Status: SolveStatus.Optimal or SolveStatus.Failed }
            && WidestRow.Of(reduced.Problem) is not null
        )
        {
            var second = options with { Solver = options.Solver.SecondOpinion };
            var limit = Verification.UnaskedDeadline(deadline, clock.Elapsed);
            result = Sounder(result, Audited(problem.Solve(samples, reduced, second, limit)), reduced.Model);
        }

        var back = reduced.Back;
        var stop = EarlyStop.Is(result.Status) ? $"Stopped early ({result.Status})" : null;
        var plan = result.Plan is null
            ? null
            : new Plan(Model, back.Plan(result.Plan)) { Solver = options.Solver, Stop = stop };
        return new SampleAverageSolution(result.Status, plan, back.Objective(result.Bound), result.Size, clock.Elapsed);
    }

    /// <summary>
    /// Every plan has been checked on the samples, so one below a solver's bound proves that solver wrong.
    /// </summary>
    private static SampleAverageResult Sounder(
        SampleAverageResult first,
        SampleAverageResult second,
        CompiledModel model
    )
    {
        if (second.Plan is not { } plan)
            return first;
        var cost = model.FirstStageCost(plan);
        var isRefuted = cost < first.Bound - (Tolerances.CrossedBounds * (1 + Math.Abs(cost)));
        var isMended = first.Status == SolveStatus.Failed && second.Status == SolveStatus.Optimal;
        return isRefuted || isMended ? second : first;
    }
}
