using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// The posterior (μ, λ, Ψ, ω) of one Gaussian given weighted points. In whitened coordinates the prior is
/// (0, 1, I, dimension).
/// </summary>
internal sealed class NormalWishart
{
    private readonly Vector<double> sum;
    private readonly Matrix<double> products;
    private readonly Matrix<double> factor;
    private readonly double logDeterminant;

    private NormalWishart(double count, Vector<double> sum, Matrix<double> products)
    {
        (Count, this.sum, this.products) = (count, sum, products);
        Mean = sum / Precision;
        Scatter = Matrix<double>.Build.DenseIdentity(sum.Count) + products - sum.OuterProduct(Mean);
        var cholesky = Scatter.Cholesky();
        (factor, logDeterminant) = (cholesky.Factor, cholesky.DeterminantLn);
    }

    /// <summary>The total weight of the points.</summary>
    public double Count { get; }

    /// <summary>μ.</summary>
    public Vector<double> Mean { get; }

    /// <summary>Ψ.</summary>
    public Matrix<double> Scatter { get; }

    /// <summary>λ.</summary>
    public double Precision => 1 + Count;

    /// <summary>ω.</summary>
    public double Degrees => Dimension + Count;

    /// <summary>The log marginal likelihood of the weighted points: the component's share of the bound.</summary>
    public double LogEvidence =>
        Enumerable.Range(0, Dimension).Sum(j => SpecialFunctions.GammaLn((Degrees - j) / 2) - SpecialFunctions.GammaLn((Dimension - j) / 2.0))
        - (((Count * Dimension * Math.Log(Math.PI)) + (Degrees * logDeterminant) + (Dimension * Math.Log(Precision))) / 2);

    private int Dimension => sum.Count;

    public static NormalWishart Of(WhitenedData data, double[] weights)
    {
        var (sum, products, weighted) = (Vector<double>.Build.Dense(data.Rank), Matrix<double>.Build.Dense(data.Rank, data.Rank), new double[data.Count]);
        for (var j = 0; j < data.Rank; j++)
        {
            TensorPrimitives.Multiply<double>(weights, data.Columns[j], weighted);
            sum[j] = TensorPrimitives.Sum<double>(weighted);
            for (var k = 0; k <= j; k++)
                products[j, k] = products[k, j] = TensorPrimitives.Dot<double>(weighted, data.Columns[k]);
        }

        return new NormalWishart(TensorPrimitives.Sum<double>(weights), sum, products);
    }

    /// <summary>The posterior given the points of both.</summary>
    public NormalWishart Plus(NormalWishart other) => new(Count + other.Count, sum + other.sum, products + other.products);

    /// <summary>Writes offset + E[log N(point | mean, covariance)] for every point, leaving out a term common to all components.</summary>
    /// <param name="data">The points.</param>
    /// <param name="offset">The component's expected log weight.</param>
    /// <param name="result">One value a point.</param>
    /// <param name="scratch">Room of the same shape as the data's columns.</param>
    public void ExpectedLogDensities(WhitenedData data, double offset, double[] result, double[][] scratch)
    {
        // Forward substitution with the Cholesky factor, on all points at once, gives the Mahalanobis distances.
        Array.Clear(result);
        for (var j = 0; j < Dimension; j++)
        {
            TensorPrimitives.Subtract<double>(data.Columns[j], Mean[j], scratch[j]);
            for (var k = 0; k < j; k++)
                TensorPrimitives.MultiplyAdd<double>(scratch[k], -factor[j, k], scratch[j], scratch[j]);
            TensorPrimitives.Multiply<double>(scratch[j], 1 / factor[j, j], scratch[j]);
            TensorPrimitives.MultiplyAdd<double>(scratch[j], scratch[j], result, result);
        }

        var constant = (Enumerable.Range(0, Dimension).Sum(j => SpecialFunctions.DiGamma((Degrees - j) / 2)) - logDeterminant - (Dimension / Precision)) / 2;
        TensorPrimitives.Multiply<double>(result, -Degrees / 2, result);
        TensorPrimitives.Add<double>(result, offset + constant, result);
    }
}
