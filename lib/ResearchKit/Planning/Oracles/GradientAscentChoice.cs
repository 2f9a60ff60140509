namespace ResearchKit;

/// <summary>Chooses <see cref="LatentOracle"/>.</summary>
internal sealed class GradientAscentChoice : IChoice<ClassTraits, Func<IOracle>>
{
    public string Name => "gradient ascent";

    public Fit Accepts(ClassTraits traits)
    {
        if (traits.Set?.Support is not LatentSet)
            return Fit.Irrelevant;
        return traits.Algorithm.Pricing == Pricing.Program
            ? Fit.No("Pricing.Program asks for the network's exact worst case.")
            : Fit.Yes("A latent set is searched through its decoder, which proves nothing.");
    }

    public Func<IOracle> Make(ClassTraits traits, StrategyDraft draft) =>
        () => new LatentOracle((LatentSet)traits.Set!.Support);
}
