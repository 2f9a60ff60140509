using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>A bounded intersection of half-spaces.</summary>
internal sealed class PolyhedronSet : UncertaintySet
{
    // Listing vertices tries every choice of rows, which is worth it only while there are few.
    private const double MostBasesTried = 20_000;
    private const int MostListedDimensions = 12;

    // Keyed by the coordinate and position of each kink that cuts the set.
    private readonly ConcurrentDictionary<double[], double[][]?> vertices = new(ScenarioComparer.Instance);
    private readonly Lazy<double[]> greatestSlacks;

    public PolyhedronSet(TwoStageModel? model, HalfSpace[] rows, double[] lower, double[] upper)
        : base(lower, upper)
    {
        Model = model;
        Rows = rows;
        greatestSlacks = new(() => Array.ConvertAll(rows, GreatestSlack));
    }

    public HalfSpace[] Rows { get; }

    /// <summary>The greatest slack of each row over the set; zero marks an equality.</summary>
    public double[] GreatestSlacks => greatestSlacks.Value;

    internal override TwoStageModel? Model { get; }

    internal override PolyhedronSet AsPolyhedron => this;

    public static PolyhedronSet Checked(Constraint[] constraints)
    {
        var owners = constraints.Select(constraint => Guard.NotNull(constraint).Body.Model);
        var model = owners.FirstOrDefault(owner => owner is not null)
            ?? throw new ArgumentException(
                "The polyhedron is unbounded: it has no constraint on an uncertain value. Bound each from both sides."
            );
        var symbols = model.Symbols[SymbolKind.Uncertain];
        HalfSpace[] rows = [.. constraints.SelectMany(constraint => HalfSpaces(constraint, model))];

        // A solver drops tiny coefficients and overlooks tiny violations, so it gets coordinates of a size near 1.
        var units = SetUnits.ForSizes(CoordinateSizes.Of(rows, symbols.Count));
        var restated = Array.ConvertAll(rows, row => row.WithValuesIn(units));
        using var program = new MathProgram(Solver.Highs);
        AddRows(program, restated, [.. symbols.Select(_ => program.AddFreeColumn())]);
        if (program.Solve().OrThrow("the polyhedron").Status == SolveStatus.Infeasible)
            throw new ArgumentException(
                "The polyhedron is empty: no scenario meets all of its constraints. Loosen one."
            );

        double[] lower = [.. symbols.Select(symbol => units[symbol.Index] * Extreme(program, symbol, 1))];
        double[] upper = [.. symbols.Select(symbol => units[symbol.Index] * Extreme(program, symbol, -1))];
        for (var k = 0; k < upper.Length; k++)
        {
            if (upper[k] - lower[k] <= Tolerances.FixedCoordinate * Math.Abs(upper[k]))
                upper[k] = lower[k];
        }

        return new PolyhedronSet(model, rows, lower, upper);
    }

    public override string ToString() =>
        $"polyhedron in {Words.Count(Dimension, "dimension")} "
        + $"with {Words.Count(Rows.Length, "inequality", "inequalities")}";

    /// <summary>
    /// The vertices of the cells into which the price's convex kinks cut the set. On each cell the price is concave.
    /// </summary>
    internal override double[][]? Candidates(MomentFunction price)
    {
        if (price.Curvature.Any(value => value > 0) || price.Coupled.Any(term => term.Weight > 0))
            return null;
        var convexKinks = price.Kinks.SelectMany(
            (kinks, k) => kinks.Where(kink => kink.Weight > 0).Select(kink => (k, kink.At))
        );
        (int Coordinate, double At)[] cuts = [.. convexKinks.Distinct()];
        double[] key = [.. cuts.SelectMany(cut => new[] { cut.Coordinate, cut.At })];
        var planes = Rows.Concat(cuts.Select(cut => PlaneAcross(cut.Coordinate, cut.At)));
        return vertices.GetOrAdd(key, _ => ListVertices([.. planes]));
    }

    internal override UncertaintySet WithValuesIn(double[] units)
    {
        var rows = Array.ConvertAll(Rows, row => row.WithValuesIn(units));
        return new PolyhedronSet(Model, rows, SetUnits.Divide(Least, units), SetUnits.Divide(Most, units));
    }

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        AddRows(program, Rows, columns);
        return columns;
    }

    private protected override bool ContainsWithinBounds(double[] point) =>
        Rows.All(row => row.SlackAt(point) >= -row.Normal.Select((value, k) => Math.Abs(value) * Slack(k)).Sum());

    /// <summary>The least value of a coordinate, or for a negative sign its greatest.</summary>
    private static double Extreme(MathProgram program, Symbol symbol, double sign)
    {
        program.SetCost(symbol.Index, sign);
        var result = program.Solve().OrThrow("the polyhedron");
        program.SetCost(symbol.Index, 0);
        if (result.Status != SolveStatus.Optimal)
        {
            throw new ArgumentException(
                $"The polyhedron is unbounded: {symbol.Name} has no {(sign > 0 ? "lower" : "upper")} "
                    + "bound. Add one: a worst case needs a bounded set."
            );
        }

        return result.Point[symbol.Index] + 0.0;
    }

    private static void AddRows(MathProgram program, HalfSpace[] rows, int[] columns)
    {
        foreach (var row in rows)
            program.AddAtMost(new LinearForm([.. columns.Zip(row.Normal)]), row.Side);
    }

    private static IEnumerable<HalfSpace> HalfSpaces(Constraint constraint, TwoStageModel model)
    {
        if (constraint.Body.Model is not null && constraint.Body.Model != model)
            throw new ArgumentException(
                $"'{constraint}' uses uncertain values of another model than the polyhedron's other "
                    + "constraints. State all on one model."
            );
        var used = constraint.Body.Terms.Select(term => term.Decision).OfType<Symbol>().FirstOrDefault();
        if (used is not null)
            throw new NotSupportedException(
                $"'{constraint}' uses the decision {used.Name}, and sets that depend on decisions are not "
                    + "supported. Use uncertain values only."
            );
        var body = UncertainNumber.Of(constraint.Body.Terms);
        int[] signs = constraint.Relation switch
        {
            Relation.AtMost => [1],
            Relation.AtLeast => [-1],
            _ => [1, -1],
        };
        foreach (var sign in signs)
        {
            var normal = new double[model.Symbols[SymbolKind.Uncertain].Count];
            foreach (var (k, slope) in body.Slopes)
                normal[k] = sign * slope;
            yield return HalfSpace.Scaled(normal, -sign * body.Constant);
        }
    }

    private double GreatestSlack(HalfSpace row) =>
        row.SlackAt(Cheapest(MomentFunction.Linear(row.Normal), SolveContext.OfSetAlone));

    private HalfSpace PlaneAcross(int coordinate, double at)
    {
        var normal = new double[Dimension];
        normal[coordinate] = 1;
        return new HalfSpace(normal, at);
    }

    /// <summary>The points of the set in which as many planes meet as it has dimensions.</summary>
    private double[][]? ListVertices(HalfSpace[] planes)
    {
        if (SpecialFunctions.Binomial(planes.Length, Dimension) > MostBasesTried || Dimension > MostListedDimensions)
            return null;
        var found = new List<double[]>();
        void Extend(HalfSpace[] basis, int from)
        {
            if (basis.Length < Dimension)
            {
                for (var r = from; r < planes.Length; r++)
                    Extend([.. basis, planes[r]], r + 1);
                return;
            }

            var vertex = VertexOf(basis);
            if (vertex is not null)
                found.Add(vertex);
        }

        Extend([], 0);
        return [.. found.DistinctBy(RoundedPosition, ScenarioComparer.Instance)];
    }

    /// <summary>Where the planes meet, if that is in the set.</summary>
    private double[]? VertexOf(HalfSpace[] basis)
    {
        // A singular basis gives no point, or one that fails the test of membership or is harmlessly inside.
        var normals = Matrix<double>.Build.DenseOfRowArrays(basis.Select(row => row.Normal));
        var sides = Vector<double>.Build.DenseOfEnumerable(basis.Select(row => row.Side));
        var point = normals.LU().Solve(sides).ToArray();
        if (!point.All(double.IsFinite))
            return null;
        double[] snapped = [.. point.Select(Snap)];
        bool IsNear(int k) => Math.Abs(point[k] - snapped[k]) <= Slack(k) + Tolerances.VertexAtZero;
        return Enumerable.Range(0, Dimension).All(IsNear) && ContainsWithinBounds(snapped) ? snapped : null;
    }

    /// <summary>A point's place in the bounding box, rounded so that a degenerate vertex is listed once.</summary>
    private double[] RoundedPosition(double[] point)
    {
        double Share(double value, int k) => Varies[k] ? (value - Least[k]) / (Most[k] - Least[k]) : 0;
        return [.. point.Select(Share).Select(share => Math.Round(share, Tolerances.VertexDigits))];
    }
}
