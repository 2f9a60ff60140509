namespace ResearchKit;

/// <summary>Chooses when a plan's worst case is proved.</summary>
internal static class ProofRules
{
    public static IProofRule Choose(Traits traits, MasterPlan master, StrategyDraft draft)
    {
        var postpones = traits.Algorithm.Oracle == Oracle.Automatic || traits.Preferences.SourceIsSurrogate;
        var hasProofs = traits.Problem.Classes.Any(each => !each.IsListed);
        if (hasProofs && postpones)
            draft.Add(
                new Note(
                    StrategyRole.Method,
                    "late proofs",
                    "Each plan is searched, and is proved only if that would close or halve the gap."
                )
            );
        else if (hasProofs)
            draft.Add(
                new Note(StrategyRole.Method, "a proof for every plan", "The algorithm asks for it, as the papers do.")
            );
        return postpones ? new LateProofs(master.IterationsBeforeProof) : new EveryPlan();
    }

    private sealed class EveryPlan : IProofRule
    {
        public bool ProvesAtOnce => true;

        public bool IsWorthProving(Candidate searched, SolveBounds bounds, int iteration, bool isUrgent) => true;
    }

    private sealed class LateProofs(int iterationsBeforeProof) : IProofRule
    {
        public bool ProvesAtOnce => false;

        public bool IsWorthProving(Candidate searched, SolveBounds bounds, int iteration, bool isUrgent)
        {
            // A local search has no proof to give. It tries harder only on a plan that would otherwise be accepted.
            if (searched.IsLocal)
                return bounds.SlackAbove(searched.Value) >= 0;

            var gapIfProved = searched.Value - bounds.Lower;
            var closesGap = gapIfProved <= bounds.Gaps.At(searched.Value);
            var improves = searched.Value < bounds.Upper;
            var halvesGap = iteration > iterationsBeforeProof && gapIfProved <= (bounds.Upper - bounds.Lower) / 2;
            return closesGap || (improves && (isUrgent || halvesGap));
        }
    }
}
