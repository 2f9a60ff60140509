namespace ResearchKit;

/// <summary>
/// A chance-constrained model, ready to be solved on any samples as (P2), from several threads at once.
/// </summary>
internal sealed class SampleAverageProblem
{
    public SampleAverageProblem(CompiledModel model)
    {
        Model = model;
        var source = Model.Source;
        Chances = [.. source.ChanceConstraints];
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

    /// <summary>
    /// The model with the chance constraints' rows in the place of a recourse, and samples[c] as the class of
    /// constraint c, so that reductions can scale them together.
    /// </summary>
    public Problem With(double[][][] samples) =>
        new(
            Model with
            {
                RecourseRows = [.. Chances.SelectMany(chance => chance.Inequalities)],
            },
            [.. samples.Select(KnownClass.Uniform)]
        );

    /// <summary>Solves with samples[c] for chance constraint c. The result is in the scaled problem's units.</summary>
    /// <param name="samples">The samples, in the user's units.</param>
    /// <param name="scaled">The problem <see cref="With"/> those samples, scaled.</param>
    /// <param name="options">The formulation, the solver and the gap.</param>
    /// <param name="deadline">When to stop.</param>
    public SampleAverageResult Solve(
        double[][][] samples,
        Reduced scaled,
        SampleAverageOptions options,
        Deadline deadline
    )
    {
        var model = scaled.Model;
        int Allowed(ChanceConstraint chance, int c) =>
            ChanceStatistics.AllowedViolations(options.RiskRatio * chance.AdjustedRisk, samples[c].Length);
        int[] allowed = [.. Chances.Select(Allowed)];
        bool Holds(double[] plan) =>
            Chances
                .Index()
                .All(at => at.Item.CountViolations(scaled.Back.Plan(plan), samples[at.Index]) <= allowed[at.Index]);

        using var program = new MathProgram(options.Solver)
        {
            NeedsExactIntegers = true,
            Confirmation = Confirmation.Always,
        };
        try
        {
            model.AddFirstStage(program);
            using var floors = new RowFloors(model, options.Solver, deadline);
            var firstRow = 0;
            foreach (var (c, chance) in Chances.Index())
            {
                var points = scaled.Problem.Classes[c].Start.Scenarios();
                var rows = model.RecourseRows[firstRow..(firstRow + chance.Inequalities.Length)];
                new IndicatorRows(program, floors, points, allowed[c], options.Formulation).Add(rows);
                firstRow += rows.Length;
            }
        }
        catch (OperationCanceledException)
        {
            return new SampleAverageResult(deadline.Reason, null, double.NegativeInfinity, SizeOf(program));
        }

        var limits = new ProgramLimits(deadline, options.RelativeGap);
        var result = program.Solve(limits);
        var plan = result.Values is null ? null : model.Clean(result.Values);
        var found = new SampleAverageResult(result.Status, plan, result.Bound, SizeOf(program));
        if (plan is null || Holds(plan))
            return found;

        // An indicator of 1e-7 times a large big-M frees a row for nothing. The bound stands; the plan is found again,
        // by an LP.
        var exact = SolveWithIntegersOf(program, result.Point, limits);
        plan = exact.Values is null ? null : model.Clean(exact.Values);
        if (plan is null || !Holds(plan))
            return found with { Status = deadline.HasPassed ? deadline.Reason : SolveStatus.Failed, Plan = null };
        var allowedGap =
            Tolerances.PolishedGap
            + (Math.Max(options.RelativeGap, Tolerances.PolishedGap) * Math.Abs(exact.Objective));
        var hasReopened = result.Status == SolveStatus.Optimal && exact.Objective - result.Bound > allowedGap;
        return found with { Status = hasReopened ? SolveStatus.Failed : result.Status, Plan = plan };
    }

    private static ProgramResult SolveWithIntegersOf(MathProgram program, double[] values, ProgramLimits limits)
    {
        foreach (var column in Enumerable.Range(0, program.ColumnCount).Where(column => program.IsInteger[column]))
            program.SetBounds(column, Math.Round(values[column]), Math.Round(values[column]));
        program.IsRelaxed = true;
        return program.Solve(limits);
    }

    private static ProgramSize SizeOf(MathProgram program)
    {
        var integers = program.IsInteger.Count(isInteger => isInteger);
        return new ProgramSize(integers, program.ColumnCount - integers, program.RowCount);
    }
}
