namespace ResearchKit;

/// <summary>
/// Ning and You's (B3): binaries z⁺ and z⁻, and Glover's linearisation of their products with every dual φ_t, under one
/// constant M₀. Products whose coefficient is zero are left out. The dual of an equality is free, and lies within ±M₀.
/// </summary>
internal sealed class DualProductFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly FactorAxes axes;

    // The columns of z⁺ and z⁻ for each axis.
    private readonly (int Up, int Down)[] moves;
    private double[]? lastSolution;

    /// <param name="proof">The program and its dual.</param>
    /// <param name="recourse">The primal.</param>
    /// <param name="axes">The set, whose budgets are whole.</param>
    /// <param name="largestDual">M₀.</param>
    public DualProductFormulation(ProofProgram proof, RecourseAtPlan recourse, FactorAxes axes, double largestDual)
    {
        program = proof.Program;
        this.axes = axes;
        int AddBinary() => program.AddColumn(0, 1, 0, integer: true);
        moves = [.. axes.Steps.Select(_ => (AddBinary(), AddBinary()))];
        foreach (var (up, down) in moves)
            program.AddAtMost(new LinearForm((up, 1), (down, 1)), 1);
        foreach (var (f, factor) in axes.Factors.Index())
        {
            var spent = new LinearForm();
            foreach (var (up, down) in moves[axes.Of(f)])
                spent.Add(up, 1).Add(down, 1);
            program.AddAtMost(spent, factor.Limit);
        }

        var objective = proof.ObjectiveAt(axes.Center);
        var matrix = new AxisMatrix(axes.Center.Length, axes.Steps);
        AddProducts(objective, proof.Scale, ChangesAlong(matrix, recourse.Offset));
        foreach (var row in UncertainRows(recourse))
        {
            var dual = proof.Dual.Duals[row];
            program.SetBounds(dual, Math.Max(program.Lower[dual], -largestDual), largestDual);
            AddProducts(objective, dual, ChangesAlong(matrix, recourse.Sides[row]));
        }

        objective.Maximise();
    }

    /// <summary>The rows whose duals enter products.</summary>
    public static IEnumerable<int> UncertainRows(RecourseAtPlan recourse) =>
        Enumerable
            .Range(0, recourse.Sides.Length)
            .Where(row => recourse.Sides[row].Slopes.Any(term => Array.BinarySearch(recourse.Active, term.Index) >= 0));

    /// <summary>Refuses a class that (B3) does not cover.</summary>
    public static void Check(AmbiguousClass scenarios, CompiledModel model)
    {
        var unmet = UnmetNeed(scenarios, model);
        if (unmet is not null)
        {
            throw new NotSupportedException(
                $"Ning and You's subproblem (B3) needs {unmet}. "
                    + "Use Algorithm.Default, or set Pricing = Pricing.Program."
            );
        }
    }

    public double[] Read(double[] values)
    {
        lastSolution = values;
        var z = Array.ConvertAll(moves, move => Math.Round(values[move.Up]) - Math.Round(values[move.Down]));
        return [.. axes.Factors.SelectMany((factor, f) => factor.At(z[axes.Of(f)]))];
    }

    /// <summary>Cuts off the binaries behind the point last read.</summary>
    public bool TryExclude(double[] point) =>
        NoGoodCut.TryAdd(program, moves.SelectMany(move => new[] { move.Up, move.Down }), lastSolution);

    /// <summary>The first assumption of (B3) that the class breaks, if any.</summary>
    private static string? UnmetNeed(AmbiguousClass scenarios, CompiledModel model)
    {
        var support = scenarios.Set.Support;
        if (scenarios.Set.Rows.Length > 0)
            return "a worst case, not a worst expectation";
        if (!model.IsConvexIn(scenarios.Varies))
            return "certain recourse costs and coefficients";
        if (support.Pieces.Any(piece => piece.Factors is null))
            return $"boxes or budget sets, not the {support}";
        CorrelatedBudgetSet[] factors = [.. support.Pieces.SelectMany(piece => piece.Factors!)];
        var fractional = Array.Find(factors, factor => !double.IsInteger(factor.Limit));
        if (fractional is not null)
            return $"a whole budget, not {Words.Figure(fractional.Limit)}";
        return factors.Any(factor => factor.Cut is not null) ? "a set that no floor cuts off" : null;
    }

    /// <summary>How much a right-hand side changes along each axis that moves it.</summary>
    private static SortedDictionary<int, double> ChangesAlong(AxisMatrix matrix, UncertainNumber side)
    {
        var changes = new SortedDictionary<int, double>();
        foreach (var (k, slope) in side.Slopes)
        {
            foreach (var (axis, step) in matrix.Rows[k])
                changes[axis] = changes.GetValueOrDefault(axis) + (step * slope);
        }

        return changes;
    }

    /// <summary>Adds Σ_j change_j · dual · (z⁺_j − z⁻_j).</summary>
    private void AddProducts(QuadraticForm objective, int dual, SortedDictionary<int, double> changes)
    {
        foreach (var (axis, change) in changes)
        {
            if (change == 0)
                continue;
            objective.Add(AddProduct(dual, moves[axis].Up), change);
            objective.Add(AddProduct(dual, moves[axis].Down), -change);
        }
    }

    /// <summary>Glover's linearisation: a column that equals dual · binary.</summary>
    private int AddProduct(int dual, int binary)
    {
        var least = program.Lower[dual];
        var most = program.Upper[dual];
        var product = program.AddColumn(Math.Min(least, 0), most);
        program.AddAtMost(new LinearForm((product, 1), (binary, -most)), 0);
        program.AddAtLeast(new LinearForm((product, 1), (binary, -least)), 0);
        program.AddAtMost(new LinearForm((product, 1), (dual, -1), (binary, -least)), -least);
        program.AddAtLeast(new LinearForm((product, 1), (dual, -1), (binary, -most)), -most);
        return product;
    }
}
