using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Studies.Zhou;

/// <summary>
/// Years of like sunshine, with the ambiguity set (17) of their demand. The set fixes the sunshine at the cluster's
/// centre.
/// </summary>
/// <param name="Years">The years.</param>
/// <param name="Probability">q: their share of the record.</param>
/// <param name="Set">The box of the demands drawn for them, with means between the 10th and 90th percentiles.</param>
public sealed record ClimateCluster(IReadOnlyList<int> Years, double Probability, AmbiguitySet Set)
{
    /// <summary>
    /// Section 3.3 and EC.3.1: k-means on each year's hours, with every region's mean and range as further features.
    /// </summary>
    public static IReadOnlyList<ClimateCluster> Of(
        Manufacturer manufacturer,
        SunshineRecord record,
        int count,
        DemandOptions? demand = null,
        int seed = 1
    )
    {
        var hours = Guard.NotNull(record).Hours;
        var distinct = hours.Distinct(ScenarioComparer.Instance).Count();
        if (Guard.Positive(count, "The number of clusters") > distinct)
            throw new ArgumentException(
                $"There are more clusters ({count}) than distinct years in the record ({distinct}). Ask for fewer.",
                nameof(count)
            );
        double[][] features =
        [
            .. hours.Select(
                double[] (year) =>
                    [
                        .. year,
                        .. year.Chunk(record.PeriodCount)
                            .SelectMany(region => new[] { region.Average(), region.Max() - region.Min() }),
                    ]
            ),
        ];
        return Of(manufacturer, record, KMeans.Of(features, count, seed), demand ?? new DemandOptions());
    }

    /// <summary>(18): the mean over the clusters of each one's worst expectation.</summary>
    public static Criterion Mixture(IEnumerable<ClimateCluster> clusters) =>
        Criterion.Mixture(
            clusters.Select(cluster => (cluster.Probability, Criterion.WorstCaseExpectation(cluster.Set)))
        );

    /// <summary>The years and the probability.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"years {string.Join(", ", Years)}: probability {Probability:G3}");

    /// <summary>
    /// EC.4's scenarios: uniform on the box, or Gaussian about its middle with a sixth of its width, and cut off at its
    /// ends.
    /// </summary>
    public double[][] Sample(int count, bool isGaussian, int seed)
    {
        var random = new Random(seed);
        double Share() =>
            isGaussian
                ? Normal.Samples(random, 0.5, 1 / 6.0).First(share => share is >= 0 and <= 1)
                : random.NextDouble();
        return
        [
            .. Enumerable
                .Range(0, Guard.Positive(count, nameof(count)))
                .Select(_ =>
                    Set.Support.Lower.Zip(Set.Support.Upper, (least, most) => least + (Share() * (most - least)))
                        .ToArray()
                ),
        ];
    }

    /// <summary>Clusters of given members. A year's demands do not depend on how the years are grouped.</summary>
    internal static ClimateCluster[] Of(
        Manufacturer manufacturer,
        SunshineRecord record,
        int[][] members,
        DemandOptions options
    )
    {
        Guard.NotNull(manufacturer).Check();
        if (record.Regions.Count != manufacturer.Factories.Count || record.PeriodCount != manufacturer.PeriodCount)
            throw new ArgumentException(
                $"The record has {record.Regions.Count} regions and {record.PeriodCount} periods, but the "
                    + $"manufacturer has {manufacturer.Factories.Count} factories and {manufacturer.PeriodCount} "
                    + "periods."
            );
        var (hours, periods, random) = (record.Hours, record.PeriodCount, Seeds.Stream(options.Seed, "demand"));
        var usual = KMeans.Center(hours, [.. Enumerable.Range(0, hours.Length)]);
        double Demand(double[] year, int k, int t) =>
            manufacturer
                .Factories.Select(
                    (factory, i) =>
                    {
                        var at = (i * periods) + t;
                        var noise =
                            random.Next(2) == 0
                                ? options.Spread * ((2 * random.NextDouble()) - 1)
                                : Normal.Sample(random, 0, options.Spread / 2);
                        var weather = usual[at] > 0 ? options.SunshineEffect * ((year[at] / usual[at]) - 1) : 0;
                        return factory.Demand[k][t] * Math.Max(0, 1 + (options.Widening * (weather + noise)));
                    }
                )
                .Sum();

        // By year, then product and period, then draw.
        double[][][] draws =
        [
            .. hours.Select(year =>
                Enumerable
                    .Range(0, manufacturer.Products.Count * periods)
                    .Select(at =>
                        Enumerable
                            .Range(0, options.DrawsPerYear)
                            .Select(_ => Demand(year, at / periods, at % periods))
                            .ToArray()
                    )
                    .ToArray()
            ),
        ];
        return Array.ConvertAll(members, years =>
        {
            var center = KMeans.Center(hours, years);
            double[] Quantiles(double level) =>
                [
                    .. draws[0]
                        .Select(
                            (_, at) =>
                                years.SelectMany(year => draws[year][at]).QuantileCustom(level, QuantileDefinition.R7)
                        ),
                    .. center,
                ];
            return new ClimateCluster(
                [.. years.Select(year => record.Years[year])],
                (double)years.Length / members.Sum(each => each.Length),
                AmbiguitySet.Mean(UncertaintySet.Box(Quantiles(0), Quantiles(1)), Quantiles(0.1), Quantiles(0.9))
            );
        });
    }
}
