using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Figures 4 and 5.</summary>
internal static class MissingDataItems
{
    // The paper's GAN restores 20 of 21 points and its KDE 3. Three quarters counts as refilled.
    private const double Refilled = 0.75;

    public static ItemResult Mixture(RunContext context) =>
        new(
            new[]
            {
                new
                {
                    published_share_in_hole = Printed.InHole("Observed") / MissingData.Observations,
                    our_probability_of_hole = Math.Round(MissingData.HoleProbability, 4),
                },
            }.ToDataFrame(),
            [
                Claim.Illustration(
                    "The data come from a Gaussian mixture",
                    DataOrigin.StandIn,
                    "the paper does not give its mixture; ours has three round components, one centred on the hole"
                ),
            ],
            MissingData.Chart(
                MissingData.Truth,
                "Observed",
                MissingData.Observe(MissingDataSettings.For(context.Profile), seed: 1),
                "The true mixture"
            )
        );

    public static ItemResult Refilling(RunContext context)
    {
        var settings = MissingDataSettings.For(context.Profile);
        var seeds = settings.Seeds;
        var fits = context
            .Each(
                Enumerable.Range(1, seeds),
                seed =>
                    context.Trial("zhao-you/missing-data", new Key(seed, settings.Steps), _ =>
                        Fit(settings, seed, context.Cancellation)
                    ),
                Environment.ProcessorCount
            )
            .SelectMany(each => each)
            .ToLookup(fit => fit.Sampler);
        double[] Restored(string sampler) =>
            [.. fits[sampler].Select(fit => fit.ShareInHole / MissingData.HoleProbability)];
        Claim Above(string text, double[] values, double threshold, string what, double published)
        {
            var estimate = Estimate.Of(values);
            return Claim.Test(
                text,
                estimate.Exceeds(threshold),
                Invariant($"{what}; needs a 95% interval above {threshold}, and that of {seeds} seeds is ")
                    + Invariant($"{estimate.Lower:F3} to {estimate.Upper:F3}"),
                DataOrigin.StandIn,
                Math.Round(published, 3),
                Math.Round(estimate.Mean, 3),
                "a GAN's equilibrium (20) is the distribution of its data, hole included; the paper shows one run"
            );
        }

        Claim[] claims =
        [
            Above(
                "The GAN refills the hole",
                Restored("GAN"),
                Refilled,
                "its draws in the hole, over the true share",
                PrintedShare("GAN")
            ),
            Above(
                "KDE leaves the hole underfilled",
                [.. Restored("KDE").Select(share => 1 - share)],
                1 - Refilled,
                "the part of the true share that it lacks",
                1 - PrintedShare("KDE")
            ),
            Above(
                "The GAN puts more in the hole than KDE",
                [.. Restored("GAN").Zip(Restored("KDE"), (gan, kde) => gan - kde)],
                0,
                "the difference, over the true share",
                PrintedShare("GAN") - PrintedShare("KDE")
            ),
        ];
        var table = fits.Select(like => new
            {
                sampler = like.Key,
                seeds,
                published_of_200 = Printed.InHole(like.Key),
                true_of_200 = Math.Round(200 * MissingData.HoleProbability, 1),
                mean_of_200 = Math.Round(200 * like.Average(fit => fit.ShareInHole), 1),
                least_of_200 = Math.Round(200 * like.Min(fit => fit.ShareInHole), 1),
                most_of_200 = Math.Round(200 * like.Max(fit => fit.ShareInHole), 1),
                energy_distance = Math.Round(like.Average(fit => fit.EnergyDistance), 4),
                seeds_memorising = like.Count(fit => fit.IsMemorising),
            })
            .ToDataFrame();
        var shown = MissingData
            .Refill(settings, seed: 1, context.Cancellation)
            .Where(fit => fit.Name is "KDE" or "GAN");
        return new ItemResult(
            table,
            claims,
            [
                Charts.BoxPlot(
                    "Sampler",
                    "Draws in the hole (% of the true share)",
                    fits.Select(like => (like.Key, Restored(like.Key).Select(share => 100 * share))),
                    $"Over {seeds} seeds"
                ),
                .. shown.Select(fit =>
                    MissingData.Chart(
                        fit.Sampler,
                        fit.Name,
                        fit.Sampler.Sample(MissingData.Observations, 1),
                        $"{fit.Name} on the remaining data, seed 1"
                    )
                ),
            ]
        );
    }

    private static double PrintedShare(string sampler) =>
        Printed.InHole(sampler)!.Value / Printed.InHole("Observed")!.Value;

    private static Fitted[] Fit(MissingDataSettings settings, int seed, CancellationToken cancellation) =>
        [
            .. MissingData
                .Refill(settings, seed, cancellation)
                .Select(fit => new Fitted(fit.Name, fit.ShareInHole, fit.EnergyDistance, fit.IsMemorising)),
        ];

    /// <summary>What tells the profiles' runs apart.</summary>
    private sealed record Key(int Seed, int Steps);

    private sealed record Fitted(string Sampler, double ShareInHole, double EnergyDistance, bool IsMemorising);
}
