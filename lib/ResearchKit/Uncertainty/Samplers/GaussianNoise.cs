using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>Normal noise with the covariance of some data.</summary>
internal sealed class GaussianNoise
{
    // The covariance is Σ factor · factorᵀ.
    private readonly double[][] factors;

    public GaussianNoise(double[][] data)
    {
        if (data.Length < 2)
            throw new ArgumentException("A covariance needs at least 2 observations, but there is 1. Give more, or use Sampler.Bootstrap.", nameof(data));
        var points = Matrix<double>.Build.DenseOfRowArrays(data);
        Mean = [.. points.EnumerateColumns().Select(column => column[0] + (column - column[0]).Average())];
        var centred = points.MapIndexed((_, j, value) => (value - Mean[j]) / Math.Sqrt(data.Length - 1), Zeros.Include);

        // Correlations, so that the rank does not depend on the units.
        var spread = centred.ColumnNorms(2);
        var standard = centred.MapIndexed((_, j, value) => spread[j] > 0 ? value / spread[j] : 0);

        // The smaller Gram matrix has the same nonzero eigenvalues.
        var isWide = standard.ColumnCount > standard.RowCount;
        var eigen = (isWide ? standard.TransposeAndMultiply(standard) : standard.TransposeThisAndMultiply(standard)).Evd(Symmetricity.Symmetric);
        factors =
        [
            .. eigen.EigenVectors.EnumerateColumns().Zip(eigen.D.Diagonal()).Where(pair => pair.Second > 1e-10)
                .Select(pair => (isWide ? pair.First * standard : Math.Sqrt(pair.Second) * pair.First).PointwiseMultiply(spread).ToArray()),
        ];
    }

    public double[] Mean { get; }

    public int Rank => factors.Length;

    public double[] Around(double[] centre, double scale, Random random)
    {
        double[] point = [.. centre];
        foreach (var factor in factors)
            TensorPrimitives.MultiplyAdd(factor, scale * Normal.Sample(random, 0, 1), point, point);
        return point;
    }
}
