namespace ResearchKit;

/// <summary>Chooses <see cref="DualProductsProof"/>.</summary>
internal sealed class DualProductsProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "dual products";

    public Fit Accepts(SetTraits traits) =>
        traits.Class.Algorithm.Pricing == Pricing.DualProducts
            ? Fit.Yes("The algorithm asks for Ning and You's (B3), with a product for each dual and each binary.")
            : Fit.Irrelevant;

    public ProofPlan Make(SetTraits traits, StrategyDraft draft) =>
        new(new DualProductsProof(), ProgramKind.MixedInteger, TakesEveryRequest: true);
}
