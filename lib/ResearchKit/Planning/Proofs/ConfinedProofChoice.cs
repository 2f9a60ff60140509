namespace ResearchKit;

/// <summary>Chooses <see cref="ConfinedAxesProof"/>.</summary>
internal sealed class ConfinedProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "confined duals";

    /// <summary>
    /// On a box or a budget set, the papers' program is the grid's, and so is the better one under a price.
    /// </summary>
    public Fit Accepts(SetTraits traits) =>
        traits.Class.IsConvex && traits.HasAxes && (!traits.IsAligned || traits.Preferences.AllowsShortcuts)
            ? Fit.Yes(
                "A MILP on the set's axes. Only duals that could beat the best scenario known matter, which "
                    + "often bounds them."
            )
            : Fit.Irrelevant;

    public ProofPlan Make(SetTraits traits, StrategyDraft draft)
    {
        var proof = new ConfinedAxesProof(
            stopsAtThreshold: traits.Preferences.AllowsShortcuts,
            needsZeroPrice: traits.IsAligned
        );
        return new ProofPlan(proof, ProgramKind.MixedInteger, TakesEveryRequest: false);
    }
}
