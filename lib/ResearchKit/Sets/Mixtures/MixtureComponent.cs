using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>One Gaussian of a fitted mixture, from its Normal-Wishart posterior (μ, λ, Ψ, ω).</summary>
public sealed class MixtureComponent
{
    // Ψ = factor · factorᵀ.
    private readonly Matrix<double> factor;
    private readonly double degrees;
    private readonly double kappa;

    internal MixtureComponent(double weight, NormalWishart posterior, WhitenedData data)
    {
        Weight = weight;
        Mean = data.Point(posterior.Mean).AsReadOnly();
        factor = data.Directions(posterior.Scatter.Cholesky().Factor);
        degrees = posterior.Degrees;
        kappa = Math.Sqrt((posterior.Precision + 1) / (posterior.Precision * (degrees + 1 - data.Rank)));
    }

    /// <summary>γ_i = τ_i / (τ_i + ν_i) · Π_{j &lt; i} ν_j / (τ_j + ν_j), as below Ning and You's (14).</summary>
    public double Weight { get; }

    /// <summary>μ.</summary>
    public IReadOnlyList<double> Mean { get; }

    /// <summary>
    /// A copy of Ψ / ω, the inverse of the expected precision. The prior adds the whole data's covariance and
    /// the square of the component's offset to Ψ, so a small, tight, remote cluster comes out wider than its points.
    /// </summary>
    public double[][] Covariance => (factor.TransposeAndMultiply(factor) / degrees).ToRowArrays();

    /// <summary>
    /// κ Ψ^½ of Ning and You's (14), with the symmetric root and κ² = (λ + 1) / (λ (ω + 1 − rank)). Its square is the
    /// scale matrix of the Student's t that predicts the component's next point.
    /// </summary>
    public double[][] ScaleRoot
    {
        get
        {
            // Turning the factor, where U S Uᵀ would rebuild it, keeps a column of small numbers accurate beside one of
            // large ones.
            var svd = factor.Svd();
            var turn = svd.U.SubMatrix(0, factor.RowCount, 0, factor.ColumnCount) * svd.VT;
            return (kappa * factor.TransposeAndMultiply(turn)).ToRowArrays();
        }
    }
}
