namespace ResearchKit;

/// <summary>Chooses <see cref="GridProof"/>.</summary>
internal sealed class GridProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "grid program";

    public Fit Accepts(SetTraits traits) =>
        traits.Class.IsConvex && traits.HasGrid
            ? Fit.Yes("A MILP with a binary and a product for each level of each uncertain value.")
            : Fit.Irrelevant;

    public ProofPlan Make(SetTraits traits, StrategyDraft draft)
    {
        // A kink is one more level of a box or a binary set, but breaks up the vertices of a budget.
        var hasGridForEveryPrice =
            traits.Support is BudgetSet ? traits.Class.HasLinearPrices : !traits.Class.HasCurvedPrices;
        return new ProofPlan(new GridProof(), ProgramKind.MixedInteger, hasGridForEveryPrice);
    }
}
