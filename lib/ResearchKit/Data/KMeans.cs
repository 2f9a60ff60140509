using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>Lloyd's k-means from the k-means++ starts of Arthur and Vassilvitskii.</summary>
internal static class KMeans
{
    private const int Restarts = 50;
    private const int MostSteps = 300;

    /// <summary>The positions of each cluster's points, largest cluster first, for the start that ends with the least sum of squares.</summary>
    public static int[][] Of(double[][] points, int count, int seed)
    {
        var random = new Random(seed);
        var best = Enumerable.Range(0, Restarts).Select(_ => Settle(points, Start(points, count, random))).Where(clusters => clusters.Length == count).MinBy(clusters => SumOfSquares(points, clusters));
        return best is null ? throw new ArgumentException($"The points do not fall into {count} clusters. Ask for fewer.") : [.. best.OrderByDescending(cluster => cluster.Length).ThenBy(cluster => cluster[0])];
    }

    public static double[] Center(double[][] points, int[] cluster) => [.. points[0].Select((_, k) => cluster.Average(i => points[i][k]))];

    private static double Square(double[] point, double[] center) => Math.Pow(TensorPrimitives.Distance<double>(point, center), 2);

    private static double SumOfSquares(double[][] points, int[][] clusters) =>
        clusters.Sum(cluster => Center(points, cluster) is var center ? cluster.Sum(i => Square(points[i], center)) : 0);

    private static List<double[]> Start(double[][] points, int count, Random random)
    {
        List<double[]> centers = [points[random.Next(points.Length)]];
        while (centers.Count < count && Array.ConvertAll(points, point => centers.Min(center => Square(point, center))) is var squares && squares.Sum() > 0)
            centers.Add(points[Categorical.Sample(random, squares)]);
        return centers;
    }

    private static int[][] Settle(double[][] points, List<double[]> centers)
    {
        int[][] clusters = [];
        for (var step = 0; step < MostSteps; step++)
        {
            int[][] next = [.. Enumerable.Range(0, points.Length).GroupBy(i => centers.MinBy(center => Square(points[i], center))).Select(cluster => cluster.ToArray())];
            if (next.Length == clusters.Length && next.Zip(clusters).All(pair => pair.First.SequenceEqual(pair.Second)))
                break;
            (clusters, centers) = (next, [.. next.Select(cluster => Center(points, cluster))]);
        }

        return clusters;
    }
}
