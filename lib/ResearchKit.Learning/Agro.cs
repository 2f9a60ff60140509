namespace ResearchKit.Learning;

/// <summary>Brenner et al.'s AGRO as a method of a comparison.</summary>
public static class Agro
{
    private const int DefaultSteps = 600;

    /// <summary>
    /// The worst case over a VAE's image of a latent ball, by the ball's radius, which takes the place of the paper's
    /// calibration. A column without negative data stays non-negative. Solves end as
    /// <see cref="SolveStatus.Heuristic"/>.
    /// </summary>
    /// <param name="vae">
    /// The network and its training. The default has at most 4 latent dimensions, a learning rate of 0.01, a KL weight
    /// of 0.3, and the epochs that make about 600 steps. </param>
    /// <param name="ascent">The search of the set.</param>
    public static Method Method(VaeOptions? vae = null, AscentOptions? ascent = null) =>
        new("AGRO", "radius", [0.25, 0.5, 1, 2, 3], data =>
        {
            var points = data.Samples;
            var network = Vae.Train(
                points,
                (vae ?? DefaultFor(points)) with
                {
                    Seed = data.Seed,
                },
                null,
                data.Cancellation
            ).Decoder;
            var decoder = new ClippedDecoder(
                network,
                data.Floor,
                Array.ConvertAll(points[0], _ => double.PositiveInfinity)
            );
            var search = (ascent ?? new AscentOptions()) with { Seed = Seeds.Derive(data.Seed, "ascent") };
            return radius =>
                Criterion.WorstCase(
                    UncertaintySet.Latent(decoder, new LatentBall(network.LatentDimension, radius), search)
                );
        });

    // A fixed number of epochs would leave a small dataset, with one batch an epoch, nearly untrained.
    private static VaeOptions DefaultFor(double[][] points)
    {
        var options = new VaeOptions
        {
            LatentDimension = Math.Min(4, points[0].Length),
            LearningRate = 0.01,
            KlWeight = 0.3,
        };
        var batches = Math.Max(1, (int)((1 - options.ValidationShare) * points.Length) / options.BatchSize);
        return options with { Epochs = Math.Max(2 * options.Cycles, DefaultSteps / batches) };
    }
}
