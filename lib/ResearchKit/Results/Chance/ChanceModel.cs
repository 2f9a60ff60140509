using System.Diagnostics;

namespace ResearchKit;

/// <summary>
/// A user's chance-constrained model, whose sample average problems are solved scaled and mapped back.
/// </summary>
internal sealed class ChanceModel
{
    private readonly MapBack back;
    private readonly SampleAverageProblem scaled;

    public ChanceModel(TwoStageModel source)
    {
        Model = source.CompileWithoutChanceConstraints();
        var reduced = Planner.Scale(new Problem(Model, []));
        back = reduced.Back;
        scaled = new SampleAverageProblem(reduced.Model);
    }

    /// <summary>The model in the user's units.</summary>
    public CompiledModel Model { get; }

    public ChanceConstraint[] Chances => scaled.Chances;

    /// <inheritdoc cref="SampleAverageProblem.Solve"/>
    public SampleAverageSolution Solve(double[][][] samples, SampleAverageOptions options, Deadline deadline)
    {
        var clock = Stopwatch.StartNew();
        var result = scaled.Solve(samples, options, deadline);
        var plan = result.Plan is null ? null : new Plan(Model, back.Plan(result.Plan)) { Solver = options.Solver };
        return new SampleAverageSolution(result.Status, plan, back.Objective(result.Bound), result.Size, clock.Elapsed);
    }
}
