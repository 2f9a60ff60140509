using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Center + Σ_j z_j · Axes[j], with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ Budget: Ning and You's (14). Whatever lies below a floor is cut
/// off.
/// </summary>
internal sealed class CorrelatedBudgetSet : UncertaintySet
{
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
        (Center, Axes, Limit, Cut) = (center, axes, budget, cut);
        (vertices, inverse) = (new(ListVertices), new(Invert));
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
        var (middle, rows) = (Guard.Vector(center, nameof(center)), Guard.Vectors(matrix, nameof(matrix)));
        if (rows.Length != middle.Length)
            throw new ArgumentException(
                $"The matrix has {rows.Length} rows but the center has {middle.Length} values. Give one row for each.",
                nameof(matrix)
            );
        double[] least = [.. floor ?? middle.Select(_ => double.NegativeInfinity)];
        Guard.SameLength(least.Length, nameof(floor), middle.Length, nameof(center));
        if (Enumerable.Range(0, middle.Length).FirstOrDefault(k => !(least[k] <= middle[k]), -1) is >= 0 and var low)
            throw new ArgumentException(
                $"floor[{low}] is {Expression.Format(least[low])}, but must be at most center[{low}] = "
                    + $"{Expression.Format(middle[low])}. Use double.NegativeInfinity for no floor.",
                nameof(floor)
            );
        return Of(
            middle,
            rows[0].Select((_, j) => Array.ConvertAll(rows, row => row[j])),
            Guard.NonNegative(budget, "The budget"),
            least
        );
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
        double[] slopes = [.. Axes.Select(axis => axis.Zip(price.Slope, (step, slope) => step * slope).Sum())];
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
        const double Rounding = 1e-7;
        if (inverse.Value is { } known)
        {
            var z =
                known * Vector<double>.Build.DenseOfEnumerable(Moving.Select(k => (point[k] - Center[k]) / Reach(k)));
            return z.InfinityNorm() <= 1 + Rounding && z.L1Norm() <= Limit + Rounding;
        }

        // Dependent axes reach a point in many ways, of which one must fit the budget.
        using var program = new MathProgram(Solver.Highs);
        program.AddAtMost(AddParts(program, [.. point.Select(value => program.AddColumn(value, value))]), Limit);
        return program.Solve().Status == SolveStatus.Optimal;
    }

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
        double[] Ends(double sign, Func<double[], double[]> cheapest) =>
            [
                .. center.Select(
                    (middle, k) => middle + Row(k, 1).Zip(cheapest(Row(k, sign)), (step, z) => step * z).Sum()
                ),
            ];

        var lower = Ends(1, slopes => Greedy(slopes, budget));
        int[] below = [.. Enumerable.Range(0, center.Length).Where(k => lower[k] < floor?[k])];
        if (floor is null || below.Length == 0)
            return new CorrelatedBudgetSet(
                center,
                axes,
                budget,
                null,
                lower,
                Ends(-1, slopes => Greedy(slopes, budget))
            );

        var cut = Parts(
            axes.Length,
            budget,
            below.Select(k => HalfSpace.Scaled([.. Row(k, -1), .. Row(k, 1)], center[k] - floor[k]))
        );
        double[] WithinCut(double[] slopes) => Difference(CheapestParts(cut, slopes, SolveContext.OfSetAlone));
        lower =
        [
            .. Ends(1, WithinCut)
                .Select((least, k) => least - floor[k] <= 1e-9 * (center[k] - lower[k]) ? floor[k] : least),
        ];
        return new CorrelatedBudgetSet(center, axes, budget, cut, lower, [.. Ends(-1, WithinCut).Zip(lower, Math.Max)]);
    }

    /// <summary>z⁺, z⁻ ≥ 0, z⁺ + z⁻ ≤ 1 and Σ (z⁺ + z⁻) ≤ budget, with further rows.</summary>
    private static PolyhedronSet Parts(int count, double budget, IEnumerable<HalfSpace> further)
    {
        HalfSpace Row(Func<int, double> entry, double side) =>
            new([.. Enumerable.Range(0, 2 * count).Select(entry)], side);
        HalfSpace[] rows =
        [
            .. Enumerable.Range(0, 2 * count).Select(j => Row(i => i == j ? -1 : 0, 0)),
            .. Enumerable.Range(0, budget > 1 ? count : 0).Select(j => Row(i => i % count == j ? 1 : 0, 1)),
            Row(_ => 1, budget),
            .. further,
        ];
        return new PolyhedronSet(
            null,
            rows,
            new double[2 * count],
            [.. Enumerable.Repeat(Math.Min(budget, 1), 2 * count)]
        );
    }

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

    private static double[] Difference(double[] parts) =>
        [.. parts[..(parts.Length / 2)].Select((up, j) => up - parts[(parts.Length / 2) + j])];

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
            var (row, reach) = (new LinearForm(), Reach(k));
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
        var matrix = Matrix<double>.Build.DenseOfRows(
            Moving.Select(k => (Row: k, Size: Reach(k))).Select(at => Axes.Select(axis => axis[at.Row] / at.Size))
        );
        return matrix.ConditionNumber() < 1e6 ? matrix.Inverse() : null;
    }

    private double[][]? ListVertices()
    {
        var points = Cut is null
            ? Budget(new double[Axes.Length], [.. Axes.Select(_ => 1.0)], Limit)
                .Listed(MomentFunction.Zero(Axes.Length))
                ?.Select(At)
            : Cut.Candidates(MomentFunction.Zero(Cut.Dimension))?.Select(AtParts);
        return points?.Distinct(ScenarioComparer.Instance).ToArray();
    }
}
