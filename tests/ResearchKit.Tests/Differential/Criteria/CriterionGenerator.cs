namespace ResearchKit.Tests.Differential;

/// <summary>
/// Draws criteria on a box of demands. The recourse cost is convex in ξ, so a set is listed by its vertices, and an
/// ambiguity set by the vertices of the cells on which its moments are linear.
/// </summary>
internal sealed partial class CriterionGenerator
{
    private readonly Dice dice;
    private readonly int dimension;
    private readonly double[] lower;
    private readonly double[] upper;

    private CriterionGenerator(int dimension, Dice dice)
    {
        (this.dimension, this.dice) = (dimension, dice);
        lower = Vector(_ => dice.Between(2, 8));
        upper = Vector(k => lower[k] + dice.Between(1, 7));
    }

    public static TwinCriterion Draw(Recipe recipe, Dice dice)
    {
        var criterion = new CriterionGenerator(recipe.Dimension, dice).Draw(recipe.Criterion);
        return criterion with
        {
            Coordinates = criterion.Coordinates ?? Lists.Of(recipe.Dimension, k => new Coordinate(k)),
            Origin = criterion.Origin ?? new double[recipe.Dimension],
        };
    }

    private TwinCriterion Draw(CriterionKind kind) =>
        kind switch
        {
            CriterionKind.Expectation => Expectation(),
            CriterionKind.ManyScenarios => ManyScenarios(),
            CriterionKind.Finite => Finite(),
            CriterionKind.Box => Box(),
            CriterionKind.Budget => Budget(),
            CriterionKind.CorrelatedBudget => CorrelatedBudget(),
            CriterionKind.Polyhedron => Polyhedron(),
            CriterionKind.Union => Union(),
            CriterionKind.Product => Product(),
            CriterionKind.Binary => Binary(),
            CriterionKind.WideBudget => WideBudget(),
            CriterionKind.WideBox => WideBox(),
            CriterionKind.Mean => Mean(),
            CriterionKind.MeanOnBudget => MeanOnBudget(),
            CriterionKind.MeanAtEdge => MeanAtEdge(),
            CriterionKind.Deviation => Deviation(),
            CriterionKind.Wasserstein => Wasserstein(),
            CriterionKind.Selectors => Selectors(),
            CriterionKind.Mixture => Mixture(),
            _ => Samples(),
        };

    private TwinCriterion Expectation()
    {
        var probabilities = dice.Pick<double[]>([1], [0.5, 0.5], [0.5, 0.3, 0.2], [0.9, 0.09, 0.01]);
        var scenarios = Lists.Of(probabilities.Length, _ => Inside());
        return new TwinCriterion(Known(scenarios, probabilities), wild =>
            Criterion.Expectation(wild.Points(scenarios), wild.Noted(probabilities))
        );
    }

    private TwinCriterion ManyScenarios()
    {
        var distinct = Lists.Of(dice.Between(2, 4), _ => Inside());
        var repeats = dice.Between(1_000, 7_000) / distinct.Length;
        return new TwinCriterion(Known(distinct, [.. distinct.Select(_ => 1.0 / distinct.Length)]), wild =>
        {
            var rounds = Enumerable.Repeat(wild.Points(distinct), wild.Noted(repeats));
            return Criterion.Expectation([.. rounds.SelectMany(round => round)]);
        });
    }

    private TwinCriterion Mixture()
    {
        (double Weight, TwinCriterion Part)[] parts = [(0.2, Expectation()), (0.3, Budget()), (0.5, Mean())];
        var classes =
            from each in parts
            from inner in each.Part.Classes
            select (each.Weight * inner.Probability, inner.Union);
        return new TwinCriterion([.. classes], wild =>
            Criterion.Mixture([.. parts.Select(each => (wild.Noted(each.Weight), each.Part.State(wild)))])
        );
    }

    private TwinCriterion Samples() =>
        new([], State: null)
        {
            Samples = Lists.Of(dice.Between(5, 9), _ => Inside()),
            AllowedFailures = dice.Between(1, 2),
        };

    private static (double, Distributions[])[] Known(double[][] scenarios, double[] probabilities) =>
        Lists.Of(scenarios.Length, s => (probabilities[s], new[] { Distributions.AllOn(scenarios[s]) }));

    private double[] Vector(Func<int, double> entry) => Lists.Of(dimension, entry);

    /// <summary>The point that lies the given shares of the way from the lower corner to the upper.</summary>
    private double[] At(double[] shares) => Vector(k => lower[k] + (shares[k] * (upper[k] - lower[k])));

    private double[] Inside() => At(Vector(_ => dice.Between(1, 9) / 10.0));

    private double[][] Cube(params double[] levels) => BruteForce.Product(Enumerable.Repeat(levels, dimension));

    /// <summary>The box's vertices, and those of the cells into which some points cut it.</summary>
    private double[][] Grid(params double[][] cuts) =>
        BruteForce.Product(Lists.Of(dimension, k => cuts.Append(lower).Append(upper).Select(point => point[k])));
}
