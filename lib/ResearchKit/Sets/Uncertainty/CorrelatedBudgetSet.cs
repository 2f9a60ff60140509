using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Center + Σ_j z_j · Axes[j], with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ Budget: Ning and You's (14). Whatever lies below a floor is cut
/// off.
/// </summary>
internal sealed class CorrelatedBudgetSet : UncertaintySet
{
    // Beyond this, membership is left to an LP rather than to the inverse.
    private const double LargestConditionNumber = 1e6;

    private readonly Lazy<double[][]?> vertices;
    private readonly Lazy<Matrix<double>?> inverse;

    private CorrelatedBudgetSet(
        double[] center,
        double[][] axes,
        double budget,
        PolyhedronSet? cut,
        double[] lower,
        double[] upper
    )
        : base(lower, upper)
    {
        Center = center;
        Axes = axes;
        Limit = budget;
        Cut = cut;
        vertices = new(ListVertices);
        inverse = new(Invert);
    }

    public double[] Center { get; }

    /// <summary>The matrix's columns that are not zero.</summary>
    public double[][] Axes { get; }

    /// <summary>The budget, at most the number of axes.</summary>
    public double Limit { get; }

    /// <summary>
    /// If the floor cuts the set, what is left of it in the coordinates (z⁺, z⁻) of (B2); otherwise null.
    /// </summary>
    public PolyhedronSet? Cut { get; }

    internal override CorrelatedBudgetSet[] Factors => [this];

    public static CorrelatedBudgetSet Checked(
        IReadOnlyList<double> center,
        IReadOnlyList<double[]> matrix,
        double budget,
        IReadOnlyList<double>? floor
    )
    {
        var middle = Guard.Vector(center, nameof(center));
        var rows = Guard.Vectors(matrix, nameof(matrix));
        if (rows.Length != middle.Length)
            throw new ArgumentException(
                $"The matrix has {rows.Length} rows but the center has {middle.Length} values. Give one row for each.",
                nameof(matrix)
            );
        double[] least = [.. floor ?? middle.Select(_ => double.NegativeInfinity)];
        Guard.SameLength(least.Length, nameof(floor), middle.Length, nameof(center));
        var low = Enumerable.Range(0, middle.Length).FirstOrDefault(k => !(least[k] <= middle[k]), -1);
        if (low >= 0)
            throw new ArgumentException(
                $"floor[{low}] is {Expression.Format(least[low])}, but must be at most center[{low}] = "
                    + $"{Expression.Format(middle[low])}. Use double.NegativeInfinity for no floor.",
                nameof(floor)
            );
        var columns = rows[0].Select((_, j) => Array.ConvertAll(rows, row => row[j]));
        return Of(middle, columns, Guard.NonNegative(budget, "The budget"), least);
    }

    /// <summary>The set with one axis along each coordinate.</summary>
    public static CorrelatedBudgetSet Aligned(double[] center, double[] deviation, double budget) =>
        Of(
            center,
            deviation.Select((size, j) => deviation.Select((_, k) => k == j ? size : 0).ToArray()),
            budget,
            null
        );

    public override string ToString() =>
        $"correlated budget set in {Dimension} dimensions, budget "
        + $"{Expression.Format(Limit)}{(Cut is null ? "" : ", cut off at its floor")}";

    /// <summary>The point at z.</summary>
    public double[] At(double[] z) => [.. Image(Center, Axes, z).Select(Snap)];

    /// <summary>The point at (z⁺, z⁻).</summary>
    public double[] AtParts(double[] parts) => At(Difference(parts));

    internal override double[][]? Candidates(MomentFunction price) => price.IsConcave ? vertices.Value : null;

    internal override double[] Cheapest(MomentFunction price, SolveContext context)
    {
        if (!price.IsLinear)
            return base.Cheapest(price, context);
        double[] slopes = [.. Axes.Select(axis => Dot(axis, price.Slope))];
        return Cut is null ? At(Greedy(slopes, Limit)) : AtParts(CheapestParts(Cut, slopes, context));
    }

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        program.AddAtMost(AddParts(program, columns), Limit);
        return columns;
    }

    private protected override bool ContainsWithinBounds(double[] point)
    {
        if (inverse.Value is not null)
        {
            var offsets = Moving.Select(k => (point[k] - Center[k]) / Reach(k));
            var z = inverse.Value * Vector<double>.Build.DenseOfEnumerable(offsets);
            return z.InfinityNorm() <= 1 + Tolerances.InvertedAxes && z.L1Norm() <= Limit + Tolerances.InvertedAxes;
        }

        // Dependent axes reach a point in many ways, of which one must fit the budget.
        using var program = new MathProgram(Solver.Highs);
        int[] fixedColumns = [.. point.Select(value => program.AddColumn(value, value))];
        program.AddAtMost(AddParts(program, fixedColumns), Limit);
        return program.Solve().Status == SolveStatus.Optimal;
    }

    /// <summary>The coordinates that some axis moves.</summary>
    private IEnumerable<int> Moving => Enumerable.Range(0, Dimension).Where(k => Reach(k) > 0);

    private static CorrelatedBudgetSet Of(
        double[] center,
        IEnumerable<double[]> columns,
        double budget,
        double[]? floor
    )
    {
        double[][] axes = [.. columns.Where(axis => budget > 0 && axis.Any(step => step != 0))];
        budget = Math.Min(budget, axes.Length);
        double[] Row(int k, double sign) => Array.ConvertAll(axes, axis => sign * axis[k]);

        // Each coordinate's least value, or for a negative sign its greatest, given a way to find the cheapest z.
        double[] Ends(double sign, Func<double[], double[]> cheapest) =>
            [.. center.Select((middle, k) => middle + Dot(Row(k, 1), cheapest(Row(k, sign))))];

        double[] WithinBudget(double[] slopes) => Greedy(slopes, budget);
        var uncutLower = Ends(1, WithinBudget);
        int[] below = [.. Enumerable.Range(0, center.Length).Where(k => uncutLower[k] < floor?[k])];
        if (floor is null || below.Length == 0)
            return new CorrelatedBudgetSet(center, axes, budget, null, uncutLower, Ends(-1, WithinBudget));

        var floors = below.Select(k => HalfSpace.Scaled([.. Row(k, -1), .. Row(k, 1)], center[k] - floor[k]));
        var cut = PolyhedronOfParts(axes.Length, budget, floors);
        double[] WithinCut(double[] slopes) => Difference(CheapestParts(cut, slopes, SolveContext.OfSetAlone));
        bool IsAtFloor(double least, int k) =>
            least - floor[k] <= Tolerances.SetMembership * (center[k] - uncutLower[k]);
        double[] lower = [.. Ends(1, WithinCut).Select((least, k) => IsAtFloor(least, k) ? floor[k] : least)];
        double[] upper = [.. Ends(-1, WithinCut).Zip(lower, Math.Max)];
        return new CorrelatedBudgetSet(center, axes, budget, cut, lower, upper);
    }

    /// <summary>z⁺, z⁻ ≥ 0, z⁺ + z⁻ ≤ 1 and Σ (z⁺ + z⁻) ≤ budget, with further rows.</summary>
    private static PolyhedronSet PolyhedronOfParts(int axisCount, double budget, IEnumerable<HalfSpace> further)
    {
        var parts = Enumerable.Range(0, 2 * axisCount);
        HalfSpace Row(Func<int, double> entry, double side) => new([.. parts.Select(entry)], side);
        var rows = parts.Select(j => Row(i => i == j ? -1 : 0, 0)).ToList();
        if (budget > 1)
            rows.AddRange(Enumerable.Range(0, axisCount).Select(j => Row(i => i % axisCount == j ? 1 : 0, 1)));
        rows.Add(Row(_ => 1, budget));
        rows.AddRange(further);
        double[] upper = [.. parts.Select(_ => Math.Min(budget, 1))];
        return new PolyhedronSet(null, [.. rows], new double[upper.Length], upper);
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();

    /// <summary>The z of least slopes·z spends the budget on the steepest axes.</summary>
    private static double[] Greedy(double[] slopes, double budget)
    {
        var z = new double[slopes.Length];
        foreach (var (rank, j) in Enumerable.Range(0, z.Length).OrderByDescending(j => Math.Abs(slopes[j])).Index())
            z[j] = Math.Clamp(budget - rank, 0, 1) * (slopes[j] > 0 ? -1 : 1);
        return z;
    }

    private static double[] CheapestParts(PolyhedronSet cut, double[] slopes, SolveContext context) =>
        cut.Cheapest(MomentFunction.Linear([.. slopes, .. slopes.Select(slope => -slope)]), context);

    /// <summary>z = z⁺ − z⁻.</summary>
    private static double[] Difference(double[] parts)
    {
        var half = parts.Length / 2;
        return [.. parts[..half].Zip(parts[half..], (up, down) => up - down)];
    }

    private static double[] Image(double[] center, double[][] axes, double[] z)
    {
        double[] point = [.. center];
        for (var j = 0; j < axes.Length; j++)
        {
            for (var k = 0; z[j] != 0 && k < point.Length; k++)
                point[k] += z[j] * axes[j][k];
        }

        return point;
    }

    private double Reach(int k) => Axes.Select(axis => Math.Abs(axis[k])).DefaultIfEmpty().Max();

    /// <summary>Ties the columns to new z⁺ and z⁻, and returns the budget that those spend.</summary>
    private LinearForm AddParts(MathProgram program, int[] columns)
    {
        (int Up, int Down)[] parts = [.. Axes.Select(_ => (program.AddColumn(0, 1), program.AddColumn(0, 1)))];
        foreach (var k in Moving)
        {
            var row = new LinearForm();
            var reach = Reach(k);
            foreach (var (axis, (up, down)) in Axes.Zip(parts))
                row.Add(up, -axis[k] / reach).Add(down, axis[k] / reach);
            program.AddRow(row.Add(columns[k], 1 / reach), Center[k] / reach, Center[k] / reach);
        }

        return new LinearForm([.. parts.SelectMany(part => new[] { (part.Up, 1.0), (part.Down, 1.0) })]);
    }

    private Matrix<double>? Invert()
    {
        if (Axes.Length == 0 || Moving.Count() != Axes.Length)
            return null;
        var matrix = Matrix<double>.Build.DenseOfRows(Moving.Select(ScaledRow));
        return matrix.ConditionNumber() < LargestConditionNumber ? matrix.Inverse() : null;
    }

    private double[] ScaledRow(int k)
    {
        var reach = Reach(k);
        return Array.ConvertAll(Axes, axis => axis[k] / reach);
    }

    private double[][]? ListVertices()
    {
        var points = Cut is null
            ? VerticesInZ()?.Select(At)
            : Cut.Candidates(MomentFunction.Zero(Cut.Dimension))?.Select(AtParts);
        return points?.Distinct(ScenarioComparer.Instance).ToArray();
    }

    private double[][]? VerticesInZ()
    {
        var budgetSet = Budget(new double[Axes.Length], [.. Axes.Select(_ => 1.0)], Limit);
        return budgetSet.Listed(MomentFunction.Zero(Axes.Length));
    }
}
