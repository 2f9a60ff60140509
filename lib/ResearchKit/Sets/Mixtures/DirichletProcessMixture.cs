namespace ResearchKit;

/// <summary>
/// A Dirichlet process mixture of Gaussians with full covariances, Ning and You's (A3), fitted by variational
/// inference. The base measure is Normal-Wishart, centred on the data's mean and covariance with the least weight that
/// is proper: λ = 1, and ω equal to the dimension.
/// </summary>
public sealed class DirichletProcessMixture
{
    private readonly double[] floor;

    private DirichletProcessMixture(
        MixtureComponent[] components,
        double[] bounds,
        bool hasConverged,
        int rank,
        double[] floor
    )
    {
        Components = components.AsReadOnly();
        History = bounds.AsReadOnly();
        HasConverged = hasConverged;
        Rank = rank;
        this.floor = floor;
    }

    /// <summary>
    /// The components that hold at least half a point, heaviest first. The little weight that they leave belongs to
    /// those not yet seen.
    /// </summary>
    public IReadOnlyList<MixtureComponent> Components { get; }

    /// <summary>
    /// The variational lower bound on the data's log evidence after each iteration of the best start.
    /// </summary>
    public IReadOnlyList<double> History { get; }

    /// <summary>Whether the best start stopped gaining before the iteration limit.</summary>
    public bool HasConverged { get; }

    /// <summary>
    /// The dimension of the flat that holds the data. Constant, duplicated or collinear columns lower it, and every
    /// component then lies in that flat.
    /// </summary>
    public int Rank { get; }

    /// <summary>Fits a mixture to points, of which there must be more than dimensions.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static DirichletProcessMixture Fit(
        IReadOnlyList<double[]> samples,
        MixtureOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var rows = Guard.Vectors(samples, nameof(samples));
        if (rows.Length <= rows[0].Length)
            throw new ArgumentException(
                $"There {(rows.Length == 1 ? "is" : "are")} {Words.Count(rows.Length, "point")} in "
                    + $"{Words.Count(rows[0].Length, "dimension")}, too few to tell a covariance. "
                    + $"Give at least {rows[0].Length + 1}, or use fewer columns.",
                nameof(samples)
            );
        options ??= new MixtureOptions();
        var data = new WhitenedData(rows);
        var seeds = new Random(options.Seed);
        int[] starts = [.. Enumerable.Range(0, options.Starts).Select(_ => seeds.Next())];
        VariationalFit FitFrom(int start) => new(data, options, new Random(starts[start]), cancellationToken);
        var fits = new ThreadBudget(options.Threads).Map(starts.Length, FitFrom);
        var best = fits.Aggregate((kept, fit) => fit.Bounds[^1] > kept.Bounds[^1] ? fit : kept);
        var occupied = best.Posteriors.TakeWhile(posterior => posterior.Count >= 0.5);
        var components = occupied.Zip(best.Weights(), (posterior, weight) =>
            new MixtureComponent(weight, posterior, data)
        );
        var bounds = best.Bounds.Select(bound => bound - (rows.Length * data.LogVolume));
        return new DirichletProcessMixture([.. components], [.. bounds], best.HasConverged, data.Rank, FloorOf(rows));
    }

    /// <summary>
    /// Ning and You's (13) and (14): the union, over the components of weight at least γ*, of μ + κ Ψ^½ Λ z with
    /// ‖z‖∞ ≤ 1 and ‖z‖₁ ≤ budget.
    /// </summary>
    public UncertaintySet ToSet(double budget, LearnedSetOptions? options = null) => ToSet(budget, options, floor);

    /// <summary>The components' weights.</summary>
    public override string ToString() =>
        "mixture with weights "
        + $"{string.Join(", ", Components.Select(component => Words.Figure(component.Weight)))}";

    /// <summary>Zero for each column without a negative value, and −∞ for the others.</summary>
    internal static double[] FloorOf(double[][] points) =>
        [.. points[0].Select((_, k) => points.All(point => point[k] >= 0) ? 0 : double.NegativeInfinity)];

    internal UncertaintySet ToSet(double budget, LearnedSetOptions? options, double[] least)
    {
        options ??= new LearnedSetOptions();
        MixtureComponent[] kept = [.. Components.Where(component => component.Weight >= options.Threshold)];
        if (kept.Length == 0)
            throw new ArgumentException(
                $"No component reaches the Threshold of {Words.Figure(options.Threshold)}: the heaviest "
                    + $"has weight {Words.Figure(Components.Max(component => component.Weight))}. Lower it."
            );

        // Rounding can leave the mean of a column of zeros a hair below its floor.
        return UncertaintySet.Union(
            kept.Select(component =>
                UncertaintySet.CorrelatedBudget(
                    [.. component.Mean.Zip(least, Math.Max)],
                    [.. component.ScaleRoot.Select(row => Array.ConvertAll(row, value => options.Scale * value))],
                    budget,
                    options.CutsAtZero ? least : null
                )
            )
        );
    }
}
