namespace ResearchKit;

/// <summary>
/// A map ξ = f(z) from latent points to scenarios that is differentiable almost everywhere: Brenner et al.'s f_θ.
/// Both methods take a batch, and must leave their arguments unchanged.
/// </summary>
public interface IDecoder
{
    /// <summary>The length L of a latent point.</summary>
    int LatentDimension { get; }

    /// <summary>The length D of a scenario.</summary>
    int Dimension { get; }

    /// <summary>f(z) for each z.</summary>
    double[][] Decode(IReadOnlyList<double[]> latents);

    /// <summary>The chain rule: for each z and gradient g in ξ, the gradient (∂f/∂z)ᵀ g in z.</summary>
    double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients);
}
