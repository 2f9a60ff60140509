using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The samplers that the study compares.</summary>
public static class SamplerFamily
{
    /// <summary>
    /// The bootstrap, a Gaussian, a kernel density, a VAE and a GAN, each fitted as it is enumerated. Each network
    /// takes about the given number of steps.
    /// </summary>
    public static IEnumerable<(string Name, Sampler Sampler)> FitAll(
        IReadOnlyList<double[]> samples,
        int steps,
        int seed,
        GanOptions? options = null,
        CancellationToken cancellationToken = default
    ) => FitWithLosses(samples, steps, seed, options, cancellationToken).Select(fit => (fit.Name, fit.Sampler));

    internal static IEnumerable<(string Name, Sampler Sampler, IReadOnlyList<GanEpoch> Losses)> FitWithLosses(
        IReadOnlyList<double[]> samples,
        int steps,
        int seed,
        GanOptions? options,
        CancellationToken cancellationToken
    )
    {
        yield return ("Bootstrap", Sampler.Bootstrap(samples), []);
        yield return ("Gaussian", Sampler.Gaussian(samples), []);
        yield return ("KDE", Sampler.KernelDensity(samples), []);

        var ganOptions = (options ?? new GanOptions()) with { Seed = seed };
        int Epochs(double count) => Math.Max(1, steps / Math.Max(1, (int)count / ganOptions.BatchSize));
        var vaeOptions = new VaeOptions { Seed = seed, BatchSize = ganOptions.BatchSize };
        var vaeEpochs = Epochs((1 - vaeOptions.ValidationShare) * samples.Count);
        var vae = Vae.Train(samples, vaeOptions with { Epochs = vaeEpochs }, null, cancellationToken);
        yield return ("VAE", Sampler.Decoded(vae.Decoder), []);

        using var gan = new Gan(samples, ganOptions);
        var generator = gan.Advance(Epochs(samples.Count), cancellationToken);
        yield return ("GAN", generator, gan.History);
    }
}
