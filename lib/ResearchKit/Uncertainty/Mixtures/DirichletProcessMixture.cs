using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>The settings of <see cref="DirichletProcessMixture.Fit"/>.</summary>
public sealed record MixtureOptions
{
    /// <summary>The truncation level: the most components that a fit can have. The default is 10.</summary>
    public int MostComponents { get; init => field = Guard.Positive(value, nameof(MostComponents)); } = 10;

    /// <summary>α of the stick-breaking prior Beta(1, α). A larger one favours more components. The default is 1.</summary>
    public double Concentration
    {
        get;
        init => field = Guard.Finite(value, nameof(Concentration)) > 0 ? value : throw new ArgumentException($"Concentration is {Expression.Format(value)}, but must be positive.");
    } = 1;

    /// <summary>The independent starts, of which the one with the highest bound is kept. The default is 4.</summary>
    public int Restarts { get; init => field = Guard.Positive(value, nameof(Restarts)); } = 4;

    /// <summary>The most iterations of one start. The default is 500.</summary>
    public int IterationLimit { get; init => field = Guard.Positive(value, nameof(IterationLimit)); } = 500;

    /// <summary>Seeds the starts.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most starts run at once; by default one for each processor. Results do not depend on it.</summary>
    public int Threads { get; init => field = Guard.Positive(value, nameof(Threads)); } = Environment.ProcessorCount;
}

/// <summary>One Gaussian of a fitted mixture, from its Normal-Wishart posterior (μ, λ, Ψ, ω).</summary>
public sealed class MixtureComponent
{
    private readonly Matrix<double> scatter;
    private readonly double degrees;

    internal MixtureComponent(double weight, double[] mean, Matrix<double> scatter, double degrees) =>
        (Weight, Mean, this.scatter, this.degrees) = (weight, mean.AsReadOnly(), scatter, degrees);

    /// <summary>γ_i = τ_i / (τ_i + ν_i) · Π_{j &lt; i} ν_j / (τ_j + ν_j), as below Ning and You's (14).</summary>
    public double Weight { get; }

    /// <summary>μ.</summary>
    public IReadOnlyList<double> Mean { get; }

    /// <summary>
    /// A copy of Ψ / ω, the inverse of the expected precision. The prior adds the whole data's covariance and
    /// the square of the component's offset to Ψ, so a small, tight, remote cluster comes out wider than its points.
    /// </summary>
    public double[][] Covariance => (scatter / degrees).ToRowArrays();
}

/// <summary>
/// A Dirichlet process mixture of Gaussians with full covariances, Ning and You's (A3), fitted by variational inference.
/// The base measure is Normal-Wishart, centred on the data's mean and covariance with the least weight that is proper:
/// λ = 1, and ω equal to the dimension.
/// </summary>
public sealed class DirichletProcessMixture
{
    private DirichletProcessMixture(MixtureComponent[] components, double[] bounds, bool hasConverged, int rank) =>
        (Components, Bounds, HasConverged, Rank) = (components.AsReadOnly(), bounds.AsReadOnly(), hasConverged, rank);

    /// <summary>The components that hold at least half a point, heaviest first. The little weight that they leave belongs to those not yet seen.</summary>
    public IReadOnlyList<MixtureComponent> Components { get; }

    /// <summary>The variational lower bound on the data's log evidence after each iteration of the best start.</summary>
    public IReadOnlyList<double> Bounds { get; }

    /// <summary>Whether the best start stopped gaining before the iteration limit.</summary>
    public bool HasConverged { get; }

    /// <summary>
    /// The dimension of the flat that holds the data. Constant, duplicated or collinear columns lower it, and every
    /// component then lies in that flat.
    /// </summary>
    public int Rank { get; }

    /// <summary>Fits a mixture to points, of which there must be more than dimensions.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static DirichletProcessMixture Fit(IReadOnlyList<double[]> points, MixtureOptions? options = null, CancellationToken cancellationToken = default)
    {
        var rows = Guard.Vectors(points, nameof(points));
        if (rows.Length <= rows[0].Length)
            throw new ArgumentException($"There are {rows.Length} points in {rows[0].Length} dimensions, too few to tell a covariance. Give at least {rows[0].Length + 1}, or use fewer columns.", nameof(points));
        options ??= new MixtureOptions();
        var (data, seeds) = (new WhitenedData(rows), new Random(options.Seed));
        int[] starts = [.. Enumerable.Range(0, options.Restarts).Select(_ => seeds.Next())];
        var fits = new SolveContext(Solver.Highs, options.Threads).Map(starts.Length, i => new VariationalFit(data, options, new Random(starts[i]), cancellationToken));
        var best = fits.Aggregate((kept, fit) => fit.Bounds[^1] > kept.Bounds[^1] ? fit : kept);
        return new DirichletProcessMixture(
            [
                .. best.Posteriors.TakeWhile(posterior => posterior.Count >= 0.5)
                    .Zip(best.Weights(), (posterior, weight) => new MixtureComponent(weight, data.Point(posterior.Mean), data.Covariance(posterior.Scatter), posterior.Degrees)),
            ],
            [.. best.Bounds.Select(bound => bound - (rows.Length * data.LogVolume))], best.HasConverged, data.Rank);
    }

    /// <summary>The components' weights.</summary>
    public override string ToString() => $"mixture with weights {string.Join(", ", Components.Select(component => Expression.Format(component.Weight)))}";
}
