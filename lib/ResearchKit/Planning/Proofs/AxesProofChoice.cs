namespace ResearchKit;

/// <summary>Chooses <see cref="AxesProof"/>.</summary>
internal sealed class AxesProofChoice : IChoice<SetTraits, ProofPlan>
{
    public string Name => "axes program";

    public Fit Accepts(SetTraits traits) =>
        traits.Class.IsConvex && traits.HasAxes && !traits.IsAligned
            ? Fit.Yes("A MILP with a binary and a product for each level of each of the set's axes.")
            : Fit.Irrelevant;

    /// <summary>It cannot step around a scenario, which only a set with conditions can make impossible.</summary>
    public ProofPlan Make(SetTraits traits, StrategyDraft draft) =>
        new(
            new AxesProof(),
            ProgramKind.MixedInteger,
            TakesEveryRequest: traits.Class.Class is AmbiguousClass { IsWorstCase: true }
        );
}
