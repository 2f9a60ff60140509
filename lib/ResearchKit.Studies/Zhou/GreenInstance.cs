namespace ResearchKit.Studies.Zhou;

/// <summary>A planning model with its climate clusters.</summary>
/// <param name="Planning">The model.</param>
/// <param name="Clusters">The clusters.</param>
public sealed record GreenInstance(GreenPlanning Planning, IReadOnlyList<ClimateCluster> Clusters)
{
    /// <summary>The paper's number of clusters.</summary>
    public const int PaperClusters = 10;

    /// <summary>The paper's tolerance, which we take as relative.</summary>
    public const double PaperGap = 1e-5;

    /// <summary>The criterion (18).</summary>
    public Criterion Criterion => ClimateCluster.Mixture(Clusters);

    /// <summary>The published manufacturer, with clusters of a record.</summary>
    public static GreenInstance BaseCase(SunshineRecord record, int clusters = PaperClusters) =>
        Of(Manufacturer.Published, record, clusters);

    /// <summary>Any manufacturer, with clusters of a record.</summary>
    public static GreenInstance Of(
        Manufacturer manufacturer,
        SunshineRecord record,
        int clusters = PaperClusters,
        DemandOptions? demand = null
    ) => new(new GreenPlanning(manufacturer), ClimateCluster.Of(manufacturer, record, clusters, demand));

    /// <summary><see cref="GreenCase.TestInstance"/> of the published manufacturer.</summary>
    public static GreenInstance ForTesting(SunshineRecord record, int seed, int clusters = PaperClusters) =>
        new GreenCase { Sunshine = Guard.NotNull(record), Clusters = clusters }.TestInstance(seed);

    /// <summary><see cref="GreenCase.TrainingInstance"/> of the published manufacturer.</summary>
    public static GreenInstance ForTraining(SunshineRecord record, int seed) =>
        new GreenCase { Sunshine = Guard.NotNull(record) }.TrainingInstance(seed);

    /// <summary>EC.4: the stochastic program on samples from each cluster's box.</summary>
    public Criterion Sampled(bool isGaussian, int perCluster = 100, int seed = 1)
    {
        var seeds = Seeds.Stream(seed, "samples");
        return Criterion.Mixture(
            Clusters.Select(cluster =>
                (cluster.Probability, Criterion.Expectation(cluster.Sample(perCluster, isGaussian, seeds.Next())))
            )
        );
    }

    /// <summary>
    /// Which targets an infeasible solve could not meet together, and in which clusters and scenarios.
    /// </summary>
    public string Explain(Conflict conflict)
    {
        var manufacturer = Planning.Manufacturer;
        var demands = manufacturer.Products.Count * manufacturer.PeriodCount;
        (string Row, FormattableString Words)[] targets =
        [
            (GreenPlanning.GreenShareRow, $"the green share of {100 * manufacturer.GreenShare:G3}%"),
            (GreenPlanning.ServiceLevelRow, $"the service level of {100 * manufacturer.ServiceLevel:G3}%"),
        ];
        var clashing = targets
            .Where(target =>
                Guard.NotNull(conflict).Constraints.Any(name => name.StartsWith(target.Row, StringComparison.Ordinal))
            )
            .Select(target => FormattableString.Invariant(target.Words));
        var places = conflict.Scenarios.Select(scenario =>
        {
            var cluster = Clusters
                .Index()
                .FirstOrDefault(each => each.Item.Set.Support.Contains(scenario), (Index: -1, Item: Clusters[0]));
            var values = string.Join(
                ", ",
                scenario[..demands].Select(value => FormattableString.Invariant($"{value:F0}"))
            );
            return cluster.Index < 0
                ? $"at the demand ({values})"
                : $"in cluster {cluster.Index + 1} (years {string.Join(", ", cluster.Item.Years)}) at the demand "
                    + $"({values})";
        });
        var unmet = string.Join(" together with ", clashing.DefaultIfEmpty("the limits on lines"));
        return $"No plan meets {unmet} {string.Join(" and ", places)}".TrimEnd() + ".";
    }

    /// <summary>The manufacturer and the number of clusters.</summary>
    public override string ToString() => $"{Planning.Manufacturer}; {Clusters.Count} clusters";

    /// <summary>The default algorithm, to an optimum or a proof that there is no plan.</summary>
    internal Solution Solve(Criterion criterion, SolveOptions options, CancellationToken cancellation)
    {
        var solution = Planning.Model.Solve(criterion, options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return solution.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            ? solution
            : throw new InvalidOperationException($"{this} ended as {solution}. {solution.Message}");
    }
}
