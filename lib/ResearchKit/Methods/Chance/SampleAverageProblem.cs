using System.Diagnostics;

namespace ResearchKit;

/// <summary>
/// A chance-constrained model, ready to be solved on any samples as (P2), from several threads at once.
/// </summary>
internal sealed class SampleAverageProblem
{
    public SampleAverageProblem(TwoStageModel source)
    {
        (Model, Chances) = (CompiledModel.WithoutChanceConstraints(source), [.. source.ChanceConstraints]);
        if (Chances.Length == 0)
            throw new InvalidOperationException(
                "The model has no chance constraint. Add one with AddChance, or call Solve with a criterion."
            );
        if (Model.Recourse is [var recourse, ..])
            throw new NotSupportedException(
                $"{recourse.Name} is a recourse variable, and a chance-constrained model has one stage. "
                    + "Declare it on FirstStage."
            );
        if (Model.RecourseRows is [var row, ..])
            throw new NotSupportedException(
                $"Constraint '{row.Name}' has uncertain values but no risk. "
                    + "In a chance-constrained model, add it with AddChance."
            );
        if (source.Objective!.Terms.FirstOrDefault(term => term.Uncertain is not null).Uncertain is { } uncertain)
            throw new NotSupportedException(
                $"The objective of a chance-constrained model must be certain, but it holds {uncertain.Name}. "
                    + "Use its mean, or bound the cost by a variable in a chance constraint."
            );
    }

    public CompiledModel Model { get; }

    public ChanceConstraint[] Chances { get; }

    /// <summary>Solves with samples[c] for chance constraint c.</summary>
    public SampleAverageSolution Solve(double[][][] samples, SampleAverageOptions options, Deadline deadline)
    {
        var clock = Stopwatch.StartNew();
        int[] allowed =
        [
            .. Chances.Select(
                (chance, c) =>
                    ChanceStatistics.AllowedViolations(options.RiskRatio * chance.AdjustedRisk, samples[c].Length)
            ),
        ];
        using var program = new MathProgram(options.Solver);
        SampleAverageSolution Ending(SolveStatus status, double[]? plan, double bound)
        {
            var integers = program.IsInteger.Count(isInteger => isInteger);
            return new(
                status,
                plan is null ? null : new Plan(Model, plan) { Solver = options.Solver },
                Model.Scale * bound,
                new ProgramSize(integers, program.ColumnCount - integers, program.RowCount),
                clock.Elapsed
            );
        }

        try
        {
            Model.AddFirstStage(program);
            using var floors = new RowFloors(Model, options.Solver, deadline);
            foreach (var (c, chance) in Chances.Index())
                new IndicatorRows(program, floors, samples[c], allowed[c], options.Formulation).Add(chance);
        }
        catch (OperationCanceledException)
        {
            return Ending(deadline.Reason, null, double.NegativeInfinity);
        }

        var limits = new ProgramLimits(deadline, options.RelativeGap);
        var result = program.Solve(limits);
        bool Holds(double[] plan) =>
            Chances.Index().All(at => at.Item.CountViolations(plan, samples[at.Index]) <= allowed[at.Index]);
        var best = result.Values is { } values ? Model.Clean(values) : null;
        if (best is null || Holds(best))
            return Ending(result.Status, best, result.Bound);

        // An indicator of 1e-7 times a large big-M frees a row for nothing. The bound stands; the plan is found again,
        // by an LP.
        foreach (var column in Enumerable.Range(0, program.ColumnCount).Where(column => program.IsInteger[column]))
            program.SetBounds(column, Math.Round(result.Point[column]), Math.Round(result.Point[column]));
        program.IsRelaxed = true;
        var exact = program.Solve(limits);
        if (exact.Values is null || !Holds(best = Model.Clean(exact.Values)))
            return Ending(deadline.HasPassed ? deadline.Reason : SolveStatus.Failed, null, result.Bound);
        var isClosed =
            exact.Objective - result.Bound <= 1e-6 + (Math.Max(options.RelativeGap, 1e-6) * Math.Abs(exact.Objective));
        return Ending(
            result.Status == SolveStatus.Optimal && !isClosed ? SolveStatus.Failed : result.Status,
            best,
            result.Bound
        );
    }
}
