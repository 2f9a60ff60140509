namespace ResearchKit;

/// <summary>Chooses <see cref="BilinearProof"/>, which takes everything.</summary>
internal sealed class BilinearProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "bilinear program";

    public Fit Accepts(SetTraits traits) =>
        Fit.Yes(
            "Serves any set, price and recourse, mostly by spatial branching, which is practical for a few "
                + "uncertain values."
        );

    public ProofPlan Make(SetTraits traits, StrategyDraft draft) =>
        new(new BilinearProof(), ProgramKind.Nonconvex, TakesEveryRequest: true);
}
