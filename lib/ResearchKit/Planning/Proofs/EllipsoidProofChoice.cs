namespace ResearchKit;

/// <summary>Chooses <see cref="EllipsoidProof"/>.</summary>
internal sealed class EllipsoidProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "ellipsoid program";

    public Fit Accepts(SetTraits traits) =>
        traits.Class.IsConvex && traits.Support is EllipsoidSet
            ? Fit.Yes("One nonconvex row in the duals, if those are bounded.")
            : Fit.Irrelevant;

    public ProofPlan Make(SetTraits traits, StrategyDraft draft) =>
        new(new EllipsoidProof((EllipsoidSet)traits.Support), ProgramKind.Nonconvex, TakesEveryRequest: false);
}
