using System.Collections.Concurrent;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>A bounded intersection of half-spaces.</summary>
internal sealed class PolyhedronSet : UncertaintySet
{
    // Listing vertices tries every choice of rows, which is worth it only while there are few.
    private const double MostBasesTried = 20_000;

    private readonly ConcurrentDictionary<double[], double[][]?> vertices = new(ScenarioComparer.Instance);
    private readonly Lazy<double[]> greatestSlacks;

    public PolyhedronSet(TwoStageModel? model, HalfSpace[] rows, double[] lower, double[] upper)
        : base(lower, upper)
    {
        (Model, Rows) = (model, rows);
        greatestSlacks = new(() =>
            [.. rows.Select(row => row.SlackAt(Cheapest(MomentFunction.Linear(row.Normal), SolveContext.OfSetAlone)))]
        );
    }

    public HalfSpace[] Rows { get; }

    /// <summary>The greatest slack of each row over the set; zero marks an equality.</summary>
    public double[] GreatestSlacks => greatestSlacks.Value;

    internal override TwoStageModel? Model { get; }

    public static PolyhedronSet Checked(Constraint[] constraints)
    {
        var model = constraints
            .Select(constraint => Guard.NotNull(constraint).Body.Model)
            .FirstOrDefault(owner => owner is not null)
            ?? throw new ArgumentException(
                "The polyhedron is unbounded: it has no constraint on an uncertain value. Bound each from both sides."
            );
        var symbols = model.Symbols[SymbolKind.Uncertain];
        HalfSpace[] rows = [.. constraints.SelectMany(constraint => HalfSpaces(constraint, model))];

        using var program = new MathProgram(Solver.Highs);
        AddRows(program, rows, [.. symbols.Select(_ => program.AddFreeColumn())]);
        if (program.Solve().OrThrow("the polyhedron").Status == SolveStatus.Infeasible)
            throw new ArgumentException(
                "The polyhedron is empty: no scenario meets all of its constraints. Loosen one."
            );
        double Extreme(Symbol symbol, double sign)
        {
            program.SetCost(symbol.Index, sign);
            var result = program.Solve().OrThrow("the polyhedron");
            program.SetCost(symbol.Index, 0);
            return result.Status == SolveStatus.Optimal
                ? result.Point[symbol.Index] + 0.0
                : throw new ArgumentException(
                    $"The polyhedron is unbounded: {symbol.Name} has no {(sign > 0 ? "lower" : "upper")} "
                        + "bound. Add one: a worst case needs a bounded set."
                );
        }

        double[] lower = [.. symbols.Select(symbol => Extreme(symbol, 1))];
        double[] upper =
        [
            .. symbols
                .Select(symbol => Extreme(symbol, -1))
                .Select((most, k) => most - lower[k] <= Tolerances.FixedCoordinate * Math.Abs(most) ? lower[k] : most),
        ];
        return new PolyhedronSet(model, rows, lower, upper);
    }

    public override string ToString() => $"polyhedron in {Dimension} dimensions with {Rows.Length} inequalities";

    /// <summary>
    /// The vertices of the cells into which the price's convex kinks cut the set. On each cell the price is concave.
    /// </summary>
    internal override double[][]? Candidates(MomentFunction price)
    {
        if (price.Curvature.Any(value => value > 0) || price.Coupled.Any(term => term.Weight > 0))
            return null;
        (int Coordinate, double At)[] cuts =
        [
            .. price
                .Kinks.SelectMany((kinks, k) => kinks.Where(kink => kink.Weight > 0).Select(kink => (k, kink.At)))
                .Distinct(),
        ];
        return vertices.GetOrAdd([.. cuts.SelectMany(cut => new[] { cut.Coordinate, cut.At })], _ =>
            ListVertices([
                .. Rows,
                .. cuts.Select(cut => new HalfSpace(
                    [.. Least.Select((_, k) => k == cut.Coordinate ? 1.0 : 0)],
                    cut.At
                )),
            ])
        );
    }

    internal override int[] AddTo(MathProgram program)
    {
        var columns = AddBoundedColumns(program);
        AddRows(program, Rows, columns);
        return columns;
    }

    private protected override bool ContainsWithinBounds(double[] point) =>
        Rows.All(row => row.SlackAt(point) >= -row.Normal.Select((value, k) => Math.Abs(value) * Slack(k)).Sum());

    private static void AddRows(MathProgram program, HalfSpace[] rows, int[] columns)
    {
        foreach (var row in rows)
            program.AddAtMost(new LinearForm([.. columns.Zip(row.Normal)]), row.Side);
    }

    private static IEnumerable<HalfSpace> HalfSpaces(Constraint constraint, TwoStageModel model)
    {
        if (constraint.Body.Model is { } owner && owner != model)
            throw new ArgumentException(
                $"'{constraint}' uses uncertain values of another model than the polyhedron's other "
                    + "constraints. State all on one model."
            );
        if (
            constraint.Body.Terms.Select(term => term.Decision).FirstOrDefault(decision => decision is not null) is
            { } used
        )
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

    private double[][]? ListVertices(HalfSpace[] planes)
    {
        if (SpecialFunctions.Binomial(planes.Length, Dimension) > MostBasesTried || Dimension > 12)
            return null;
        var found = new List<double[]>();
        void Choose(HalfSpace[] basis, int from)
        {
            for (var r = from; basis.Length < Dimension && r < planes.Length; r++)
                Choose([.. basis, planes[r]], r + 1);
            if (basis.Length < Dimension)
                return;

            // A singular basis gives no point, or one that fails the test of membership or is harmlessly inside.
            var point = Matrix<double>
                .Build.DenseOfRowArrays(basis.Select(row => row.Normal))
                .LU()
                .Solve(Vector<double>.Build.DenseOfEnumerable(basis.Select(row => row.Side)))
                .ToArray();
            if (
                point.All(double.IsFinite)
                && point
                    .Select((value, k) => Math.Abs(value - Snap(value, k)) <= Slack(k) + 1e-12)
                    .All(isNear => isNear)
            )
            {
                point = [.. point.Select(Snap)];
                if (ContainsWithinBounds(point))
                    found.Add(point);
            }
        }

        Choose([], 0);
        return
        [
            .. found.DistinctBy(
                point =>
                    point
                        .Select((value, k) => Varies[k] ? Math.Round((value - Least[k]) / (Most[k] - Least[k]), 10) : 0)
                        .ToArray(),
                ScenarioComparer.Instance
            ),
        ];
    }
}
