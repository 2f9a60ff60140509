using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Learning;

/// <summary>The sample mean and covariance of points.</summary>
internal sealed class FittedGaussian
{
    public FittedGaussian(double[][] points)
    {
        var matrix = Matrix<double>.Build.DenseOfRowArrays(points);
        Mean = matrix.ColumnSums() / points.Length;
        matrix.MapIndexedInplace((_, k, value) => value - Mean[k]);
        Covariance = matrix.TransposeThisAndMultiply(matrix) / Math.Max(1, points.Length - 1);
    }

    public Vector<double> Mean { get; }

    public Matrix<double> Covariance { get; }

    /// <summary>The principal axes with their variances, largest first.</summary>
    public (double Variance, Vector<double> Axis)[] Axes() => AxesOf(Covariance);

    /// <summary>The square of the 2-Wasserstein distance.</summary>
    public double SquaredDistanceTo(FittedGaussian other)
    {
        var factor = Matrix<double>.Build.DenseOfColumnVectors(
            Axes().Select(each => Math.Sqrt(each.Variance) * each.Axis)
        );
        var shared = AxesOf(factor.TransposeThisAndMultiply(other.Covariance) * factor)
            .Sum(each => Math.Sqrt(each.Variance));
        return Math.Max(
            0,
            Math.Pow((Mean - other.Mean).L2Norm(), 2) + Covariance.Trace() + other.Covariance.Trace() - (2 * shared)
        );
    }

    private static (double Variance, Vector<double> Axis)[] AxesOf(Matrix<double> symmetric)
    {
        var evd = symmetric.Evd(Symmetricity.Symmetric);
        return
        [
            .. evd
                .EigenValues.Select((value, k) => (Math.Max(0, value.Real), evd.EigenVectors.Column(k)))
                .OrderByDescending(each => each.Item1),
        ];
    }
}
