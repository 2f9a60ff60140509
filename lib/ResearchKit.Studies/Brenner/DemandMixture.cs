using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The demand law of Appendix B.1: three Gaussians with Dirichlet(1) weights, means from N(0, |J| I) and covariances
/// from Wishart(|J|, I). Demand is centred on zero, so about half of it is negative.
/// </summary>
public sealed class DemandMixture
{
    private const int Components = 3;

    private readonly double[] weights;
    private readonly (Vector<double> Mean, Matrix<double> Factor)[] components;

    /// <summary>Draws the law's parameters.</summary>
    public DemandMixture(int markets, int seed)
    {
        var random = Seeds.Stream(seed, "mixture");
        weights = new Dirichlet(1.0, Components, random).Sample();

        // G Gᵀ is Wishart when G is a square matrix of standard normals, and G is then its factor.
        components =
        [
            .. weights.Select(_ =>
                (
                    Vector<double>.Build.Random(
                        Guard.Positive(markets, nameof(markets)),
                        new Normal(0, Math.Sqrt(markets), random)
                    ),
                    Matrix<double>.Build.Random(markets, markets, new Normal(random))
                )
            ),
        ];
    }

    /// <summary>Independent demands.</summary>
    public double[][] Sample(int count, int seed)
    {
        var random = Seeds.Stream(seed, "demand");
        return
        [
            .. Enumerable
                .Range(0, Guard.Positive(count, nameof(count)))
                .Select(_ => components[Categorical.Sample(random, weights)])
                .Select(component =>
                    (
                        component.Mean
                        + (component.Factor * Vector<double>.Build.Random(component.Mean.Count, new Normal(random)))
                    ).ToArray()
                ),
        ];
    }
}
