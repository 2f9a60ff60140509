using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>Lloyd's k-means from the k-means++ starts of Arthur and Vassilvitskii.</summary>
internal static class KMeans
{
    private const int Starts = 50;
    private const int MostSteps = 300;

    /// <summary>
    /// The positions of each cluster's points, largest cluster first, for the start that ends with the least sum of
    /// squares.
    /// </summary>
    public static int[][] Of(double[][] points, int count, int seed)
    {
        var random = new Random(seed);
        var best = Enumerable
            .Range(0, Starts)
            .Select(_ => Settle(points, Start(points, count, random).Centers))
            .Where(clusters => clusters.Length == count)
            .MinBy(clusters => SumOfSquares(points, clusters));
        return best is null
            ? throw new ArgumentException($"The points do not fall into {count} clusters. Ask for fewer.")
            : [.. best.OrderByDescending(cluster => cluster.Length).ThenBy(cluster => cluster[0])];
    }

    /// <summary>At most so many of the points as centres, and each point's nearest.</summary>
    public static (List<double[]> Centers, int[] Owners) Start(double[][] points, int count, Random random)
    {
        var (centers, owners, nearest) = (
            new List<double[]>(),
            new int[points.Length],
            Array.ConvertAll(points, _ => double.MaxValue)
        );
        while (centers.Count < count && nearest.Any(square => square > 0))
        {
            centers.Add(points[centers.Count == 0 ? random.Next(points.Length) : Categorical.Sample(random, nearest)]);
            for (var i = 0; i < points.Length; i++)
            {
                if (Square(points[i], centers[^1]) is var square && square < nearest[i])
                    (nearest[i], owners[i]) = (square, centers.Count - 1);
            }
        }

        return (centers, owners);
    }

    public static double[] Center(double[][] points, int[] cluster) =>
        [.. points[0].Select((_, k) => cluster.Average(i => points[i][k]))];

    private static double Square(double[] point, double[] center) =>
        Math.Pow(TensorPrimitives.Distance<double>(point, center), 2);

    private static double SumOfSquares(double[][] points, int[][] clusters) =>
        clusters.Sum(cluster =>
            Center(points, cluster) is var center ? cluster.Sum(i => Square(points[i], center)) : 0
        );

    private static int[][] Settle(double[][] points, List<double[]> centers)
    {
        int[][] clusters = [];
        for (var step = 0; step < MostSteps; step++)
        {
            int[][] next =
            [
                .. Enumerable
                    .Range(0, points.Length)
                    .GroupBy(i => centers.MinBy(center => Square(points[i], center)))
                    .Select(cluster => cluster.ToArray()),
            ];
            if (next.Length == clusters.Length && next.Zip(clusters).All(pair => pair.First.SequenceEqual(pair.Second)))
                break;
            (clusters, centers) = (next, [.. next.Select(cluster => Center(points, cluster))]);
        }

        return clusters;
    }
}
