using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ResearchKit;

/// <summary>
/// How well generated samples match real ones, by the measures of Naeem et al. that Brenner et al. use (their Appendix
/// A.3). Each sample has a ball that reaches to its k-th nearest neighbour of its own kind.
/// </summary>
/// <param name="Precision">The share of generated samples in some real ball.</param>
/// <param name="Density">
/// The mean number of real balls around a generated sample, over k; about 1 for a perfect generator.
/// </param>
/// <param name="Recall">The share of real samples in some generated ball.</param>
/// <param name="Coverage">The share of real balls that hold a generated sample.</param>
public sealed record GenerativeMetrics(double Precision, double Density, double Recall, double Coverage)
{
    /// <summary>Measures by Euclidean distance, so bring coordinates in different units to one scale first.</summary>
    public static GenerativeMetrics Of(
        IReadOnlyList<double[]> real,
        IReadOnlyList<double[]> generated,
        int neighbours = 5
    )
    {
        var (reals, fakes) = (Guard.Vectors(real, nameof(real)), Guard.Vectors(generated, nameof(generated)));
        Guard.SameLength(
            Guard.Positive(reals[0].Length, "The length of a sample"),
            "A real sample",
            fakes[0].Length,
            "a generated one"
        );
        if (Math.Min(reals.Length, fakes.Length) <= Guard.Positive(neighbours, nameof(neighbours)))
            throw new ArgumentException(
                $"{neighbours} neighbours need at least {neighbours + 1} samples of each kind, but there are "
                    + $"{reals.Length} real and {fakes.Length} generated ones."
            );

        var (realReach, fakeReach) = (Reaches(reals, neighbours), Reaches(fakes, neighbours));
        var (ballsAround, recalled, covered) = (new int[fakes.Length], 0.0, 0.0);
        foreach (var (point, reach) in reals.Zip(realReach))
        {
            var distances = Distances(point, fakes);
            for (var j = 0; j < fakes.Length; j++)
                ballsAround[j] += distances[j] <= reach ? 1 : 0;
            covered += distances.Min() <= reach ? 1 : 0;
            recalled += distances.Where((distance, j) => distance <= fakeReach[j]).Any() ? 1 : 0;
        }

        return new GenerativeMetrics(
            ballsAround.Average(count => count > 0 ? 1.0 : 0),
            ballsAround.Average() / neighbours,
            recalled / reals.Length,
            covered / reals.Length
        );
    }

    // The nearest of all is the point itself.
    private static double[] Reaches(double[][] points, int neighbours) =>
        Array.ConvertAll(points, point =>
            ArrayStatistics.OrderStatisticInplace(Distances(point, points), neighbours + 1)
        );

    private static double[] Distances(double[] point, double[][] others) =>
        Array.ConvertAll(others, other => TensorPrimitives.Distance(point, other));
}
