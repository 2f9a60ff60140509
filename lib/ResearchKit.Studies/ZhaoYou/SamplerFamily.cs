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
    )
    {
        yield return ("Bootstrap", Sampler.Bootstrap(samples));
        yield return ("Gaussian", Sampler.Gaussian(samples));
        yield return ("KDE", Sampler.KernelDensity(samples));
        var (gan, vae) = ((options ?? new GanOptions()) with { Seed = seed }, new VaeOptions { Seed = seed });
        int Epochs(double count) => Math.Max(1, steps / Math.Max(1, (int)count / gan.BatchSize));
        yield return (
            "VAE",
            Sampler.Decoded(
                Vae.Train(
                    samples,
                    vae with
                    {
                        BatchSize = gan.BatchSize,
                        Epochs = Epochs((1 - vae.ValidationShare) * samples.Count),
                    },
                    null,
                    cancellationToken
                ).Decoder
            )
        );
        yield return ("GAN", Gan.Train(samples, Epochs(samples.Count), gan, cancellationToken));
    }
}
