using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>A sampler that was fitted to data with a hole, and its scores.</summary>
public sealed class SamplerFit
{
    internal SamplerFit(string name, Sampler sampler, IReadOnlyList<GanEpoch> losses) =>
        (Name, Sampler, Losses) = (name, sampler, losses);

    /// <summary>Bootstrap, Gaussian, KDE, VAE or GAN.</summary>
    public string Name { get; }

    /// <summary>The fitted distribution.</summary>
    public Sampler Sampler { get; }

    /// <summary>The GAN's losses in each epoch; empty for the other samplers.</summary>
    public IReadOnlyList<GanEpoch> Losses { get; }

    /// <summary>The probability that it gives the hole.</summary>
    public double ShareInHole { get; internal init; }

    /// <summary>Its energy distance from the whole truth, hole included.</summary>
    public double EnergyDistance { get; internal init; }

    /// <summary>Its <see cref="SamplerScore.Closeness"/> against unseen points that have the same hole.</summary>
    public double Closeness { get; internal init; }

    /// <summary>Whether that closeness shows that it copies its data.</summary>
    public bool IsMemorising { get; internal init; }
}
