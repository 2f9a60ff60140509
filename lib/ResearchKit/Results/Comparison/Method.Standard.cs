namespace ResearchKit;

// μ and σ are a column's mean and standard deviation in the training data. Every size is in units of σ.
public sealed partial record Method
{
    private const string RadiusName = "radius";
    private const string BudgetName = "budget";

    private static readonly double[] Radii = [0.25, 0.5, 1, 2, 3];
    private static readonly double[] Budgets = [0.125, 0.25, 0.5, 1, 2];

    /// <summary>
    /// The nine methods that need no neural network, with their defaults. AGRO is in <c>ResearchKit.Learning</c>.
    /// </summary>
    public static IReadOnlyList<Method> Standard =>
        [SampleAverage(), Box(), Budget(), Ellipsoid(), Ddanro(), Ddsro(), Moments(), Wasserstein(), ClusteredDro()];

    /// <summary>The expectation over the observations.</summary>
    public static Method SampleAverage() => new("Sample average", data => Criterion.Expectation(data.Samples));

    /// <summary>
    /// The worst case over μ ± radius · σ, for each column's mean and standard deviation. A column without negative
    /// data stays non-negative.
    /// </summary>
    public static Method Box() =>
        Shaped("Box", RadiusName, Radii, (data, shape, radius) =>
            Criterion.WorstCase(
                UncertaintySet.Box([.. Shifted(shape, -radius).Zip(data.Floor, Math.Max)], Shifted(shape, radius))
            )
        );

    /// <summary>
    /// The worst case over μ + 3σ ∘ z with ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ budget. A column without negative data stays
    /// non-negative.
    /// </summary>
    public static Method Budget() =>
        Shaped("Budget", BudgetName, Budgets, (data, shape, budget) =>
            Criterion.WorstCase(
                UncertaintySet.CorrelatedBudget(
                    shape.Mean,
                    [
                        .. shape.Factor.Spread.Select(
                            (spread, j) => shape.Mean.Select((_, k) => k == j ? 3 * spread : 0).ToArray()
                        ),
                    ],
                    budget,
                    data.Floor
                )
            )
        );

    /// <summary>
    /// The worst case within a Mahalanobis distance of the mean. The set is not cut off at zero. Its proof can take
    /// minutes even in three dimensions, so it is searched locally; set <see cref="Algorithm"/> to null to prove it.
    /// </summary>
    public static Method Ellipsoid() =>
        Shaped("Ellipsoid", RadiusName, Radii, (_, shape, radius) =>
            Criterion.WorstCase(
                radius == 0
                    ? UncertaintySet.Box(shape.Mean, shape.Mean)
                    : new EllipsoidSet(shape.Mean, shape.Factor, radius)
            )
        ) with
        {
            Algorithm = Algorithm.Default with { Pricing = Pricing.LocalSearch },
        };

    /// <summary><see cref="Criterion.Ddanro"/>, by its budget.</summary>
    public static Method Ddanro(LearnedSetOptions? sets = null, MixtureOptions? mixture = null) =>
        new("DDANRO", BudgetName, Budgets, data =>
        {
            var fitted = DirichletProcessMixture.Fit(data.Samples, Seeded(mixture, data), data.Cancellation);
            return budget => Criterion.WorstCase(fitted.ToSet(budget, sets));
        });

    /// <summary><see cref="Criterion.Ddsro"/>, by its budget. It refuses data without labels.</summary>
    public static Method Ddsro(LearnedSetOptions? sets = null, MixtureOptions? mixture = null) =>
        new("DDSRO", BudgetName, Budgets, data =>
            Criterion.DdsroByBudget(
                data.Labelled
                    ?? throw new NotSupportedException(
                        "DDSRO needs labels. Give the training data as LabelledData; with one class it is DDANRO."
                    ),
                sets,
                Seeded(mixture, data),
                data.Cancellation
            )
        );

    /// <summary>
    /// The worst expectation with |E[ξ_k] − μ_k| ≤ radius · σ_k and E|ξ_k − μ_k| ≤ m_k + radius · σ_k, where m_k is the
    /// column's mean absolute deviation.
    /// </summary>
    /// <param name="support">
    /// The scenarios that can occur; by default the smallest box that holds the training data.
    /// </param>
    public static Method Moments(UncertaintySet? support = null) =>
        Shaped("Moment", RadiusName, [0, 0.1, 0.25, 0.5], (data, shape, radius) =>
        {
            var points = data.Samples;
            return Criterion.WorstCaseExpectation(
                AmbiguitySet
                    .Mean(support ?? Range(shape), Shifted(shape, -radius), Shifted(shape, radius))
                    .With(
                        data.Model.UncertainValues.SelectMany(array => array)
                            .Select(
                                (value, k) =>
                                    Moment.Absolute(value - shape.Mean[k])
                                    <= points.Average(point => Math.Abs(point[k] - shape.Mean[k]))
                                        + (radius * shape.Factor.Spread[k])
                            )
                    )
            );
        });

    /// <summary>
    /// The worst expectation within a type-1 Wasserstein distance of the observations. The distance between two
    /// scenarios is Σ_k |ξ_k − ξ′_k| / σ_k, so that no column counts for more because of its units.
    /// </summary>
    /// <param name="support">
    /// The scenarios that can occur; by default the smallest box that holds the training data.
    /// </param>
    public static Method Wasserstein(UncertaintySet? support = null) =>
        Shaped("Wasserstein", RadiusName, [0.03, 0.1, 0.3, 1, 3], (data, shape, radius) =>
            Criterion.WorstCaseExpectation(
                AmbiguitySet.Wasserstein(support ?? Range(shape), data.Samples, radius, Norm.L1, Units(shape))
            )
        );

    /// <summary>
    /// Zhou et al.'s (17) and (18) on the k-means clusters of the standardised observations. Each cluster has its share
    /// as a probability, its range as a support, and a mean within radius · σ of its own, for its own σ. Data with
    /// fewer different points than clusters get a cluster for each.
    /// </summary>
    public static Method ClusteredDro(int clusters = 4)
    {
        Guard.Positive(clusters, "The number of clusters");
        return new("Clustered DRO", RadiusName, [0, 0.25, 0.5, 1], data =>
        {
            var points = data.Samples;
            var units = Units(new SampleShape(points));
            double[][] standardised =
            [
                .. points.Select(point => point.Zip(units, (value, unit) => value / unit).ToArray()),
            ];
            var different = points.Distinct(ScenarioComparer.Instance).Count();
            var members = KMeans.Of(standardised, Math.Min(clusters, different), data.Seed);
            return radius =>
                Criterion.Mixture(
                    members.Select(rows =>
                        (
                            (double)rows.Length / points.Length,
                            NearItsMean([.. rows.Select(row => points[row])], Guard.NonNegative(radius, "The radius"))
                        )
                    )
                );
        });
    }

    private static Criterion NearItsMean(double[][] cluster, double radius)
    {
        if (cluster.All(cluster[0].SequenceEqual))
            return Criterion.Expectation([cluster[0]]);
        var shape = new SampleShape(cluster);
        return Criterion.WorstCaseExpectation(
            AmbiguitySet.Mean(Range(shape), Shifted(shape, -radius), Shifted(shape, radius))
        );
    }

    private static Method Shaped(
        string name,
        string parameter,
        double[] values,
        Func<TrainingData, SampleShape, double, Criterion> criterion
    ) => new(name, parameter, values, data =>
        {
            var shape = new SampleShape(data.Samples);
            return value => criterion(data, shape, Guard.NonNegative(value, $"The {parameter}"));
        });

    private static double[] Shifted(SampleShape shape, double deviations) =>
        [.. shape.Mean.Zip(shape.Factor.Spread, (mean, spread) => mean + (deviations * spread))];

    private static double[] Units(SampleShape shape) =>
        [.. shape.Factor.Spread.Select(spread => spread > 0 ? spread : 1)];

    private static UncertaintySet Range(SampleShape shape) => UncertaintySet.Box(shape.Least, shape.Most);

    private static MixtureOptions Seeded(MixtureOptions? mixture, TrainingData data) =>
        (mixture ?? new MixtureOptions()) with
        {
            Seed = data.Seed,
        };
}
