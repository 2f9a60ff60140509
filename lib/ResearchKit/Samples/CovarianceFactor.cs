using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// A Cholesky factor Σ = F Fᵀ with one column for each independent coordinate. A coordinate that is constant, or an
/// affine function of earlier ones, gets no column, so Σ may be singular.
/// </summary>
internal sealed class CovarianceFactor
{
    private readonly double[] spread;

    public CovarianceFactor(double[][] covariance)
    {
        spread = [.. covariance.Select((row, k) => Math.Sqrt(Guard.NonNegative(row[k], $"covariance[{k}][{k}]")))];
        var rows = Array.ConvertAll(covariance, row => new double[row.Length]);
        var kept = new List<int>();
        double Residual(int i, int k) => covariance[i][k] - TensorPrimitives.Dot(rows[i], rows[k]);
        for (var k = 0; k < rows.Length; k++)
        {
            foreach (var (j, pivot) in kept.Index())
                rows[k][j] = Residual(pivot, k) / rows[pivot][j];
            var unexplained = Residual(k, k);
            if (unexplained > Tolerances.CollinearVariance * covariance[k][k])
            {
                rows[k][kept.Count] = Math.Sqrt(unexplained);
                kept.Add(k);
            }
        }

        var coordinates = Enumerable.Range(0, rows.Length);
        bool IsMissed(int i, int k) => Math.Abs(Residual(i, k)) > Tolerances.OffFlat * spread[i] * spread[k];
        if (coordinates.Any(i => coordinates.Any(k => IsMissed(i, k))))
            throw new ArgumentException(
                "The covariance is not symmetric and positive semidefinite. Check its entries.",
                nameof(covariance)
            );
        Kept = [.. kept];
        Rows = Array.ConvertAll(rows, row => row[..kept.Count]);
    }

    /// <summary>The independent coordinates, in order.</summary>
    public int[] Kept { get; }

    /// <summary>The rows of F.</summary>
    public double[][] Rows { get; }

    /// <summary>The standard deviation of each coordinate.</summary>
    public IReadOnlyList<double> Spread => spread;

    /// <summary>
    /// The u with center + F u = point, whose length is Mahalanobis's distance; null if there is none.
    /// </summary>
    public double[]? Whiten(double[] point, double[] center)
    {
        var whitened = Coordinates(point, center);
        bool Fits(double value, int k) =>
            Math.Abs(value - center[k] - TensorPrimitives.Dot(Rows[k], whitened))
            <= (Tolerances.OffFlat * spread[k]) + (Tolerances.SetMembership * Math.Abs(center[k]));
        return point.Select(Fits).All(fits => fits) ? whitened : null;
    }

    /// <summary>The u for which center + F u has the point's independent coordinates.</summary>
    public double[] Coordinates(double[] point, double[] center)
    {
        var whitened = new double[Kept.Length];
        for (var j = 0; j < Kept.Length; j++)
        {
            var k = Kept[j];
            whitened[j] = (point[k] - center[k] - TensorPrimitives.Dot(Rows[k], whitened)) / Rows[k][j];
        }

        return whitened;
    }

    /// <summary>How coordinate k moves with the independent ones, by their position in <see cref="Kept"/>.</summary>
    public (int Index, double Slope)[] Dependence(int k)
    {
        var own = Array.BinarySearch(Kept, k);
        if (own >= 0)
            return [(own, 1)];
        var left = Rows[k].ToArray();
        var slopes = new List<(int, double)>();
        for (var j = Kept.Length - 1; j >= 0; j--)
        {
            // Dropping what is only rounding error keeps a duplicate a single term.
            if (Math.Abs(left[j]) <= Tolerances.CollinearSlope * spread[k])
                continue;
            var slope = left[j] / Rows[Kept[j]][j];
            TensorPrimitives.MultiplyAdd(Rows[Kept[j]], -slope, left, left);
            slopes.Add((j, slope));
        }

        return [.. slopes];
    }
}
