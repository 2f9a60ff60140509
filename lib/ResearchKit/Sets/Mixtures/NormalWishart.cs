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
        Count = count;
        this.sum = sum;
        this.products = products;
        Mean = sum / Precision;
        Scatter = Matrix<double>.Build.DenseIdentity(sum.Count) + products - sum.OuterProduct(Mean);
        var cholesky = Scatter.Cholesky();
        factor = cholesky.Factor;
        logDeterminant = cholesky.DeterminantLn;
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
    public double LogEvidence
    {
        get
        {
            double LogGammaRatio(int j) =>
                SpecialFunctions.GammaLn((Degrees - j) / 2) - SpecialFunctions.GammaLn((Dimension - j) / 2.0);
            var logVolume =
                (Count * Dimension * Math.Log(Math.PI))
                + (Degrees * logDeterminant)
                + (Dimension * Math.Log(Precision));
            return Enumerable.Range(0, Dimension).Sum(LogGammaRatio) - (logVolume / 2);
        }
    }

    private int Dimension => sum.Count;

    public static NormalWishart Of(WhitenedData data, double[] weights)
    {
        var sum = Vector<double>.Build.Dense(data.Rank);
        var products = Matrix<double>.Build.Dense(data.Rank, data.Rank);
        Span<double> room = stackalloc double[WhitenedData.BlockLength];
        foreach (var (start, length) in data.Blocks)
        {
            var weighted = room[..length];
            for (var j = 0; j < data.Rank; j++)
            {
                var column = data.Columns[j].AsSpan(start, length);
                TensorPrimitives.Multiply<double>(weights.AsSpan(start, length), column, weighted);
                sum[j] += TensorPrimitives.Sum<double>(weighted);
                for (var k = 0; k <= j; k++)
                {
                    products[k, j] += TensorPrimitives.Dot<double>(weighted, data.Columns[k].AsSpan(start, length));
                    products[j, k] = products[k, j];
                }
            }
        }

        return new NormalWishart(TensorPrimitives.Sum<double>(weights), sum, products);
    }

    /// <summary>The posterior given the points of both.</summary>
    public NormalWishart Plus(NormalWishart other) =>
        new(Count + other.Count, sum + other.sum, products + other.products);

    /// <summary>
    /// Writes offset + E[log N(point | mean, covariance)] for every point, leaving out a term common to all components.
    /// </summary>
    /// <param name="data">The points.</param>
    /// <param name="offset">The component's expected log weight.</param>
    /// <param name="result">One value a point.</param>
    /// <param name="scratch">Room for one block of each of the data's columns.</param>
    public void ExpectedLogDensities(WhitenedData data, double offset, double[] result, double[][] scratch)
    {
        // Forward substitution with the Cholesky factor, on a block of points at once, gives the Mahalanobis distances.
        Array.Clear(result);
        foreach (var (start, length) in data.Blocks)
        {
            var distances = result.AsSpan(start, length);
            for (var j = 0; j < Dimension; j++)
            {
                var solved = scratch[j].AsSpan(0, length);
                TensorPrimitives.Subtract<double>(data.Columns[j].AsSpan(start, length), Mean[j], solved);
                for (var k = 0; k < j; k++)
                    TensorPrimitives.MultiplyAdd<double>(scratch[k].AsSpan(0, length), -factor[j, k], solved, solved);
                TensorPrimitives.Multiply<double>(solved, 1 / factor[j, j], solved);
                TensorPrimitives.MultiplyAdd<double>(solved, solved, distances, distances);
            }
        }

        var digammas = Enumerable.Range(0, Dimension).Sum(j => SpecialFunctions.DiGamma((Degrees - j) / 2));
        var constant = (digammas - logDeterminant - (Dimension / Precision)) / 2;
        TensorPrimitives.Multiply<double>(result, -Degrees / 2, result);
        TensorPrimitives.Add<double>(result, offset + constant, result);
    }
}
