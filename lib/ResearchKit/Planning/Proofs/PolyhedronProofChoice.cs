namespace ResearchKit;

/// <summary>Chooses <see cref="PolyhedronProof"/>.</summary>
internal sealed class PolyhedronProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "optimality conditions";

    public Fit Accepts(SetTraits traits) =>
        traits.Class.IsConvex && traits.Support.AsPolyhedron is not null
            ? Fit.Yes("A MILP with a binary for each row of the polyhedron.")
            : Fit.Irrelevant;

    public ProofPlan Make(SetTraits traits, StrategyDraft draft) =>
        new(new PolyhedronProof(traits.Support.AsPolyhedron!), ProgramKind.MixedInteger, traits.Class.HasLinearPrices);
}
