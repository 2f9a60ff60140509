using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Points in coordinates where their mean is 0 and their covariance the identity. Directions in which they do not
/// vary are left out, so no covariance in these coordinates is singular.
/// </summary>
internal sealed class WhitenedData
{
    // A direction with less of the largest variance than this, after standardising, is rounding error.
    private const double LeastVariance = 1e-12;

    // So is a column's spread below this share of its mean.
    private const double LeastSpread = 1e-12;

    private readonly double[] mean;

    // The original point is mean + basis · whitened.
    private readonly Matrix<double> basis;

    public WhitenedData(double[][] points)
    {
        var (count, dimension) = (points.Length, points[0].Length);
        mean = [.. points[0].Select((first, k) => first + points.Average(point => point[k] - first))];
        double[] spread = [.. mean.Select((middle, k) => Math.Sqrt(points.Sum(point => Math.Pow(point[k] - middle, 2)) / (count - 1)))];
        spread = [.. spread.Zip(mean, (size, middle) => size > LeastSpread * Math.Abs(middle) ? size : 0)];
        if (!spread.Any(size => size > 0))
            throw new ArgumentException("All points are the same, so there is nothing to fit. Use that point as the only scenario.", nameof(points));
        var standard = Matrix<double>.Build.Dense(count, dimension, (i, k) => spread[k] > 0 ? (points[i][k] - mean[k]) / spread[k] : 0);
        var eigen = (standard.TransposeThisAndMultiply(standard) / (count - 1)).Evd(Symmetricity.Symmetric);
        var variances = eigen.EigenValues.Real();
        int[] kept = [.. Enumerable.Range(0, dimension).Where(j => variances[j] > LeastVariance * variances.Maximum())];
        basis = Matrix<double>.Build.Dense(dimension, kept.Length, (k, j) => spread[k] * eigen.EigenVectors[k, kept[j]] * Math.Sqrt(variances[kept[j]]));
        Columns = [.. kept.Select(j => (standard * eigen.EigenVectors.Column(j) / Math.Sqrt(variances[j])).ToArray())];
        LogVolume = basis.QR().R.Diagonal().Sum(value => Math.Log(Math.Abs(value)));
    }

    /// <summary>Each whitened coordinate of all the points.</summary>
    public double[][] Columns { get; }

    public int Count => Columns[0].Length;

    public int Rank => Columns.Length;

    /// <summary>The log of the original volume of a whitened unit cube.</summary>
    public double LogVolume { get; }

    public double[] Point(Vector<double> whitened) => [.. (basis * whitened).Zip(mean, (offset, middle) => middle + offset)];

    public Matrix<double> Directions(Matrix<double> whitened) => basis * whitened;
}
