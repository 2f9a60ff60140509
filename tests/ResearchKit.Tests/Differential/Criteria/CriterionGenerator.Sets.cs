namespace ResearchKit.Tests.Differential;

internal sealed partial class CriterionGenerator
{
    private static TwinCriterion WorstCase(IEnumerable<double[]> points, Func<WildValues, UncertaintySet> set) =>
        new([(1, [Distributions.AllOn(points)])], wild => Criterion.WorstCase(set(wild)));

    private TwinCriterion Finite()
    {
        var points = Lists.Of(dice.Between(1, 4), _ => Inside());
        return WorstCase(points, wild => UncertaintySet.Finite(wild.Points(points)));
    }

    private TwinCriterion Box()
    {
        if (dice.Chance(0.2))
            upper[0] = lower[0];
        return WorstCase(Grid(), StateBox) with { HasWholeBudgets = true };
    }

    private UncertaintySet StateBox(WildValues wild) => UncertaintySet.Box(wild.Point(lower), wild.Point(upper));

    private TwinCriterion Budget()
    {
        var set = DrawBudgetSet();
        return WorstCase(set.Points, set.State) with { HasWholeBudgets = double.IsInteger(set.Budget) };
    }

    private TwinCriterion Union()
    {
        var (first, second) = (DrawBudgetSet(), DrawBudgetSet());
        var union = WorstCase([.. first.Points, .. second.Points], wild =>
            UncertaintySet.Union(first.State(wild), second.State(wild))
        );
        return union with { HasWholeBudgets = double.IsInteger(first.Budget) && double.IsInteger(second.Budget) };
    }

    private TwinCriterion CorrelatedBudget()
    {
        var (center, budget) = (Inside(), DrawBudget());
        var matrix = Lists.Of(dimension, k =>
            Vector(j => j == k ? dice.Between(2, 4) / 4.0 : dice.Between(-2, 2) / 8.0)
        );
        var points = BudgetVertices(budget)
            .Select(z => Vector(k => center[k] + matrix[k].Zip(z, (entry, step) => entry * step).Sum()));
        var set = WorstCase(points, wild =>
            UncertaintySet.CorrelatedBudget(wild.Point(center), wild.Matrix(matrix), wild.Noted(budget))
        );
        return set with { HasWholeBudgets = double.IsInteger(budget) };
    }

    /// <summary>Shares in [0, 1] whose sum is at most, or exactly, 1.5. The vertices are multiples of a half.</summary>
    private TwinCriterion Polyhedron()
    {
        const double total = 1.5;
        var isFlat = dice.Chance(0.3);
        var vertices = Cube(0, 0.5, 1).Where(shares => isFlat ? shares.Sum() == total : shares.Sum() <= total);
        return WorstCase(vertices.Select(At), wild =>
        {
            var (least, most) = (wild.Point(lower), wild.Point(upper));
            var shares = Lists.Of(dimension, k => (wild.Values[k] - least[k]) / (most[k] - least[k]));
            return UncertaintySet.Polyhedron([
                .. Lists.Of(dimension, k => wild.Values[k] >= least[k]),
                .. Lists.Of(dimension, k => wild.Values[k] <= most[k]),
                wild.Noted(isFlat ? shares.Sum() == total : shares.Sum() <= total),
            ]);
        });
    }

    /// <summary>An interval for the first value, times two points for the others.</summary>
    private TwinCriterion Product()
    {
        double[][] points = [Inside(), Inside()];
        var vertices =
            from end in new[] { lower[0], upper[0] }
            from point in points
            select Vector(k => k == 0 ? end : point[k]);
        return WorstCase(vertices, wild =>
            UncertaintySet.Product(
                UncertaintySet.Box(wild.Point(lower)[..1], wild.Point(upper)[..1]),
                UncertaintySet.Finite([.. wild.Points(points).Select(point => point[1..])])
            )
        );
    }

    /// <summary>Each bit lifts a demand from its lower end to its upper.</summary>
    private TwinCriterion Binary()
    {
        var atMost = dice.Between(1, dimension - 1);
        var set = WorstCase(Cube(0, 1).Where(bits => bits.Sum() <= atMost).Select(At), wild =>
            UncertaintySet.Binary(dimension, wild.Noted(atMost))
        );
        return set with
        {
            Origin = lower,
            Coordinates = Lists.Of(dimension, k => new Coordinate(k, upper[k] - lower[k])),
        };
    }

    /// <summary>
    /// At a vertex of the sums' range, each sum gets a whole part of the budget, and spends it in one direction on its
    /// largest deviations.
    /// </summary>
    private TwinCriterion WideBudget()
    {
        var (coordinates, budget) = (WideCoordinates(), 3);
        var center = Lists.Of(coordinates.Length, _ => dice.Between(3, 6) / 10.0);

        // A few deviations dominate. Nearly equal ones would make each proof of a worst case take seconds.
        var deviation = Lists.Of(coordinates.Length, j =>
            j < 6 ? dice.Between(4, 9) / 10.0 : dice.Between(1, 9) / 500.0
        );
        double Reach(int k, double part) =>
            Math.Sign(part) * Feeding(k, deviation).OrderDescending().Take((int)Math.Abs(part)).Sum();
        var vertices = Cube(Lists.Of((2 * budget) + 1, part => (double)(part - budget)))
            .Where(parts => parts.Sum(Math.Abs) == budget)
            .Select(parts => Vector(k => Feeding(k, center).Sum() + Reach(k, parts[k])));
        var set = WorstCase(vertices, wild =>
            UncertaintySet.Budget(wild.Point(center), wild.Point(deviation), wild.Noted(budget))
        );
        return set with { Coordinates = coordinates, HasWholeBudgets = true };
    }

    private TwinCriterion WideBox()
    {
        var coordinates = WideCoordinates();
        var least = Lists.Of(coordinates.Length, _ => dice.Between(1, 4) / 10.0);
        var most = Lists.Of(coordinates.Length, _ => dice.Between(5, 9) / 10.0);
        var ranges = Lists.Of(dimension, k => new[] { Feeding(k, least).Sum(), Feeding(k, most).Sum() });
        var set = WorstCase(BruteForce.Product(ranges), wild =>
            UncertaintySet.Box(wild.Point(least), wild.Point(most))
        );
        return set with { Coordinates = coordinates, HasWholeBudgets = true };
    }

    private Coordinate[] WideCoordinates() => Lists.Of(dice.Between(30, 39), j => new Coordinate(j % dimension));

    /// <summary>The entries of a wide vector that add to one of the twin's values.</summary>
    private IEnumerable<double> Feeding(int twinValue, double[] wide) =>
        wide.Where((_, j) => j % dimension == twinValue);

    private double DrawBudget() => dice.Pick(0.5, 1, 1, 1.3, 1.75, 2, 2);

    /// <summary>Points of ‖z‖∞ ≤ 1 with ‖z‖₁ = budget, among which are all the vertices.</summary>
    private IEnumerable<double[]> BudgetVertices(double budget) =>
        Cube(-1, -(budget % 1), 0, budget % 1, 1).Where(z => Math.Abs(z.Sum(Math.Abs) - budget) < 1e-9);

    private BudgetSet DrawBudgetSet()
    {
        var (center, budget) = (Inside(), DrawBudget());
        var deviation = Vector(_ => dice.Between(1, 4) / 2.0);
        double[][] points = [.. BudgetVertices(budget).Select(z => Vector(k => center[k] + (deviation[k] * z[k])))];
        return new BudgetSet(center, deviation, budget, points);
    }

    private sealed record BudgetSet(double[] Center, double[] Deviation, double Budget, double[][] Points)
    {
        public UncertaintySet State(WildValues wild) =>
            UncertaintySet.Budget(wild.Point(Center), wild.Point(Deviation), wild.Noted(Budget));
    }
}
