using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Center + Axes · z, with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ Budget: Ning and You's (14). Whatever lies below a floor is cut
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
        AxisMatrix axes,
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

    /// <summary>The matrix, without its columns of zeros.</summary>
    public AxisMatrix Axes { get; }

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
                $"floor[{low}] is {Words.Figure(least[low])}, but must be at most center[{low}] = "
                    + $"{Words.Figure(middle[low])}. Use double.NegativeInfinity for no floor.",
                nameof(floor)
            );
        var columns = rows[0].Select((_, j) => rows.Select((row, k) => (k, row[j])));
        return Of(middle, columns, Guard.NonNegative(budget, "The budget"), least);
    }

    /// <summary>The set with one axis along each coordinate.</summary>
    public static CorrelatedBudgetSet Aligned(double[] center, double[] deviation, double budget) =>
        Of(center, deviation.Select((size, k) => new[] { (k, size) }), budget, floor: null);

    public override string ToString() =>
        $"correlated budget set in {Words.Count(Dimension, "dimension")}, budget "
        + $"{Words.Figure(Limit)}{(Cut is null ? "" : ", cut off at its floor")}";

    /// <summary>The point at z.</summary>
    public double[] At(double[] z) => [.. Axes.Image(Center, z).Select(Snap)];

    /// <summary>The point at (z⁺, z⁻).</summary>
    public double[] AtParts(double[] parts) => At(Difference(parts));

    internal override double[][]? Candidates(MomentFunction price) => price.IsConcave ? vertices.Value : null;

    internal override double[] Cheapest(MomentFunction price, SolveContext context)
    {
        if (!price.IsLinear)
            return base.Cheapest(price, context);
        var slopes = Axes.SlopesOf(price.Slope);
        return Cut is null ? At(Greedy(slopes, Limit)) : AtParts(CheapestParts(Cut, slopes, context));
    }

    /// <summary>The cut is stated in z, which has no units.</summary>
    internal override UncertaintySet WithValuesIn(double[] units)
    {
        var columns = Axes.Columns.Select(axis =>
            axis.Select(entry => (entry.Coordinate, entry.Step / units[entry.Coordinate]))
        );
        var axes = new AxisMatrix(Dimension, columns);
        var lower = SetUnits.Divide(Least, units);
        var upper = SetUnits.Divide(Most, units);
        return new CorrelatedBudgetSet(SetUnits.Divide(Center, units), axes, Limit, Cut, lower, upper);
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
    private IEnumerable<int> Moving => Enumerable.Range(0, Dimension).Where(k => Axes.Rows[k].Length > 0);

    private static CorrelatedBudgetSet Of(
        double[] center,
        IEnumerable<IEnumerable<(int Coordinate, double Step)>> columns,
        double budget,
        double[]? floor
    )
    {
        var axes = new AxisMatrix(center.Length, budget > 0 ? columns : []);
        budget = Math.Min(budget, axes.Count);

        // A coordinate's least value, or for a negative sign its greatest.
        double End(int k, double sign)
        {
            var steps = Array.ConvertAll(axes.Rows[k], entry => entry.Step);
            return center[k] + Dot(steps, Greedy(Times(steps, sign), budget));
        }

        double[] lower = [.. center.Select((_, k) => End(k, 1))];
        double[] upper = [.. center.Select((_, k) => End(k, -1))];
        var whole = new CorrelatedBudgetSet(center, axes, budget, null, lower, upper);
        return floor is null ? whole : whole.Above(floor);
    }

    /// <summary>The part of the set with ξ ≥ floor.</summary>
    private CorrelatedBudgetSet Above(double[] floor)
    {
        var coordinates = Enumerable.Range(0, Dimension);
        int[] below = [.. coordinates.Where(k => Least[k] < floor[k])];
        if (below.Length == 0)
            return this;
        double[] Row(int k, double sign) => Times(Axes.DenseRow(k), sign);
        var floors = below.Select(k => HalfSpace.Scaled([.. Row(k, -1), .. Row(k, 1)], Center[k] - floor[k]));
        var cut = PolyhedronOfParts(Axes.Count, Limit, floors);
        double End(int k, double sign)
        {
            var z = Difference(CheapestParts(cut, Row(k, sign), SolveContext.OfSetAlone));
            return Center[k] + Dot(Row(k, 1), z);
        }

        bool IsAtFloor(double least, int k) => least - floor[k] <= Tolerances.SetMembership * (Center[k] - Least[k]);
        double[] lower =
        [
            .. coordinates.Select(k => End(k, 1)).Select((least, k) => IsAtFloor(least, k) ? floor[k] : least),
        ];
        double[] upper = [.. coordinates.Select(k => Math.Max(End(k, -1), lower[k]))];
        return new CorrelatedBudgetSet(Center, Axes, Limit, cut, lower, upper);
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

    private static double[] Times(double[] vector, double factor) => Array.ConvertAll(vector, entry => factor * entry);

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

    /// <summary>The longest step of any axis in a coordinate.</summary>
    private double Reach(int k) => Axes.Rows[k].Max(entry => Math.Abs(entry.Step));

    /// <summary>Ties the columns to new z⁺ and z⁻, and returns the budget that those spend.</summary>
    private LinearForm AddParts(MathProgram program, int[] columns)
    {
        (int Up, int Down)[] parts = [.. Axes.Columns.Select(_ => (program.AddColumn(0, 1), program.AddColumn(0, 1)))];
        foreach (var k in Moving)
        {
            var row = new LinearForm();
            var reach = Reach(k);
            foreach (var (j, step) in Axes.Rows[k])
                row.Add(parts[j].Up, -step / reach).Add(parts[j].Down, step / reach);
            program.AddRow(row.Add(columns[k], 1 / reach), Center[k] / reach, Center[k] / reach);
        }

        return new LinearForm([.. parts.SelectMany(part => new[] { (part.Up, 1.0), (part.Down, 1.0) })]);
    }

    private Matrix<double>? Invert()
    {
        if (Axes.Count == 0 || Moving.Count() != Axes.Count)
            return null;
        var matrix = Matrix<double>.Build.DenseOfRows(Moving.Select(ScaledRow));
        return matrix.ConditionNumber() < LargestConditionNumber ? matrix.Inverse() : null;
    }

    private double[] ScaledRow(int k)
    {
        var reach = Reach(k);
        return Array.ConvertAll(Axes.DenseRow(k), step => step / reach);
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
        var budgetSet = Budget(new double[Axes.Count], [.. Enumerable.Repeat(1.0, Axes.Count)], Limit);
        return budgetSet.Listed(MomentFunction.Zero(Axes.Count));
    }
}
