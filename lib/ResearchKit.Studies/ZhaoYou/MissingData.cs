using MathNet.Numerics.Distributions;
using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The illustrative example: observations in a square are lost before the samplers are fitted.</summary>
public static class MissingData
{
    /// <summary>The paper's number of observations.</summary>
    public const int Observations = 200;

    private const double From = 6,
        To = 8,
        Spread = 1.5;

    private static readonly double[][] Centres =
    [
        [3, 3],
        [7, 7],
        [10, 3],
    ];

    /// <summary>
    /// Three equally likely round Gaussians, one centred on the hole. The paper does not give its mixture.
    /// </summary>
    public static Sampler Truth { get; } =
        Sampler.From(2, random =>
            Array.ConvertAll(Centres[random.Next(Centres.Length)], centre => Normal.Sample(random, centre, Spread))
        );

    /// <summary>The true probability of the hole.</summary>
    public static double HoleProbability { get; } =
        Centres.Average(centre =>
            centre.Aggregate(1.0, (mass, mean) =>
                mass * (Normal.CDF(mean, Spread, To) - Normal.CDF(mean, Spread, From))
            )
        );

    /// <summary>Whether a point lies in the paper's square, 6 ≤ x, y ≤ 8.</summary>
    public static bool IsInHole(double[] point) => point is [>= From and <= To, >= From and <= To];

    /// <summary>The probability that a sampler gives the hole, from 20,000 draws.</summary>
    public static double ShareInHole(Sampler sampler) =>
        Guard.NotNull(sampler).Sample(20_000, seed: 0).Average(point => IsInHole(point) ? 1.0 : 0);

    /// <summary>The observations of one run, with those in the hole still among them.</summary>
    public static double[][] Observe(MissingDataSettings settings, int seed) =>
        Truth.Sample(Guard.NotNull(settings).Observations, seed);

    /// <summary>The points outside the hole.</summary>
    public static double[][] Remaining(IEnumerable<double[]> points) => [.. points.Where(point => !IsInHole(point))];

    /// <summary>
    /// One run of Figure 5's experiment: lose the observations in the hole, fit each sampler of
    /// <see cref="SamplerFamily"/> to the rest, and score it. Each is fitted as it is enumerated.
    /// </summary>
    /// <param name="settings">The data's size and the training.</param>
    /// <param name="seed">The run's number, from 1 to <see cref="MissingDataSettings.Seeds"/>.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    public static IEnumerable<SamplerFit> Refill(
        MissingDataSettings settings,
        int seed,
        CancellationToken cancellationToken = default
    )
    {
        var training = Remaining(Observe(settings, Guard.Positive(seed, nameof(seed))));
        var heldOut = Truth.Sample(1_000, -seed);
        var fits = SamplerFamily.FitWithLosses(training, settings.Steps, seed, settings.Gan, cancellationToken);
        return fits.Select(fit =>
        {
            var draws = fit.Sampler.Sample(1_000, seed: 0);
            var withSameHole = SamplerScore.Of(draws, training, Remaining(heldOut));
            return new SamplerFit(fit.Name, fit.Sampler, fit.Losses)
            {
                ShareInHole = ShareInHole(fit.Sampler),
                EnergyDistance = SamplerScore.Of(draws, training, heldOut).EnergyDistance,
                Closeness = withSameHole.Closeness,
                IsMemorising = withSameHole.IsMemorising,
            };
        });
    }

    /// <summary>A panel of Figures 4 and 5: the sampler's density, some points and the hole.</summary>
    public static GenericChart Chart(
        Sampler density,
        string name,
        IReadOnlyList<double[]> points,
        string? title = null
    ) =>
        Charts.Density(
            "x",
            "y",
            Guard.NotNull(density).Sample(100_000, seed: 0),
            (-2, 14),
            [
                new(
                    $"{name}: {points.Count(IsInHole)} of {points.Count} in the hole",
                    points.Select(point => point[0]),
                    points.Select(point => point[1])
                ),
                new("Hole", [From, To, To, From, From], [From, From, To, To, From]) { Dashed = true },
            ],
            title
        );
}
