namespace ResearchKit;

/// <summary>
/// Ning and You's (B3): binaries z⁺ and z⁻, and Glover's linearisation of their products with every dual φ_t, under one
/// constant M₀. Products whose coefficient is zero are left out. The dual of an equality is free, and lies within ±M₀.
/// </summary>
internal sealed class DualProductFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly FactorAxes axes;
    private readonly (int Up, int Down)[] moves;
    private double[]? lastValues;

    /// <param name="parts">The program and its dual.</param>
    /// <param name="recourse">The primal.</param>
    /// <param name="axes">The set, whose budgets are whole.</param>
    /// <param name="largestDual">M₀.</param>
    public DualProductFormulation(ProofProgram parts, RecourseAtPlan recourse, FactorAxes axes, double largestDual)
    {
        (program, this.axes) = (parts.Program, axes);
        moves =
        [
            .. axes.Steps.Select(_ =>
                (program.AddColumn(0, 1, 0, integer: true), program.AddColumn(0, 1, 0, integer: true))
            ),
        ];
        foreach (var (up, down) in moves)
            program.AddAtMost(new LinearForm((up, 1), (down, 1)), 1);
        foreach (var (f, factor) in axes.Factors.Index())
            program.AddAtMost(
                new LinearForm([.. moves[axes.Of(f)].SelectMany(move => new[] { (move.Up, 1.0), (move.Down, 1.0) })]),
                factor.Limit
            );

        var objective = parts.ObjectiveAt(axes.Center);
        AddProducts(objective, parts.Scale, recourse.Offset);
        foreach (var row in UncertainRows(recourse))
        {
            var dual = parts.Dual.Duals[row];
            program.SetBounds(dual, Math.Max(program.Lower[dual], -largestDual), largestDual);
            AddProducts(objective, dual, recourse.Sides[row]);
        }

        objective.Maximise();
    }

    /// <summary>The rows whose duals enter products.</summary>
    public static IEnumerable<int> UncertainRows(RecourseAtPlan recourse) =>
        Enumerable
            .Range(0, recourse.Sides.Length)
            .Where(row => recourse.Sides[row].Slopes.Any(term => recourse.Active.Contains(term.Index)));

    /// <summary>Refuses a class that (B3) does not cover.</summary>
    public static void Check(AmbiguousClass scenarios, CompiledModel model)
    {
        CorrelatedBudgetSet[]?[] pieces = [.. scenarios.Set.Support.Pieces.Select(piece => piece.Factors)];
        var obstacle =
            scenarios.Set.Rows.Length > 0 ? "a worst case, not a worst expectation"
            : !model.IsConvexIn(scenarios.Varies) ? "certain recourse costs and coefficients"
            : pieces.Contains(null) ? $"boxes or budget sets, not the {scenarios.Set.Support}"
            : pieces.SelectMany(factors => factors!).FirstOrDefault(factor => !double.IsInteger(factor.Limit))
                is { } fractional
                ? $"a whole budget, not {Expression.Format(fractional.Limit)}"
            : pieces.SelectMany(factors => factors!).Any(factor => factor.Cut is not null)
                ? "a set that no floor cuts off"
            : null;
        if (obstacle is not null)
            throw new NotSupportedException(
                $"Ning and You's subproblem (B3) needs {obstacle}. "
                    + "Use Algorithm.Default, or set Pricing = Pricing.Program."
            );
    }

    public double[] Read(double[] values)
    {
        lastValues = values;
        return
        [
            .. axes.Factors.SelectMany(
                (factor, f) =>
                    factor.At([
                        .. moves[axes.Of(f)]
                            .Select(move => Math.Round(values[move.Up]) - Math.Round(values[move.Down])),
                    ])
            ),
        ];
    }

    /// <summary>Cuts off the binaries behind the point last read.</summary>
    public bool TryExclude(double[] point) =>
        FactorFormulation.Exclude(program, moves.SelectMany(move => new[] { move.Up, move.Down }), lastValues);

    private void AddProducts(QuadraticForm objective, int dual, UncertainNumber side)
    {
        var (least, most) = (program.Lower[dual], program.Upper[dual]);
        foreach (var (steps, (up, down)) in axes.Steps.Zip(moves))
        {
            var coefficient = steps
                .Join(side.Slopes, step => step.Coordinate, term => term.Index, (step, term) => step.Step * term.Slope)
                .Sum();
            foreach (var (z, sign) in coefficient == 0 ? [] : new[] { (up, 1), (down, -1) })
            {
                var product = program.AddColumn(Math.Min(least, 0), most);
                program.AddAtMost(new LinearForm((product, 1), (z, -most)), 0);
                program.AddAtLeast(new LinearForm((product, 1), (z, -least)), 0);
                program.AddAtMost(new LinearForm((product, 1), (dual, -1), (z, -least)), -least);
                program.AddAtLeast(new LinearForm((product, 1), (dual, -1), (z, -most)), -most);
                objective.Add(product, sign * coefficient);
            }
        }
    }
}
