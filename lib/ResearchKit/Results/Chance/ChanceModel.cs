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
        var back = scaled.Back;
        var result = problem.Solve(samples, scaled, options, deadline);
        var plan = result.Plan is null ? null : new Plan(Model, back.Plan(result.Plan)) { Solver = options.Solver };
        return new SampleAverageSolution(result.Status, plan, back.Objective(result.Bound), result.Size, clock.Elapsed);
    }
}
