namespace ResearchKit;

/// <summary>The bound of a class whose scenarios or weights are found as the solve goes on.</summary>
internal static class FoundScenarios
{
    // With thousands of scenarios held, evaluating them all at each plan would cost more than it saves.
    private const int MostAdvised = 50;
    private const int MostAdvisedPerGroup = 4;

    public static BoundFactory Bound(ClassTraits traits, IReplicaPolicy policy, IReadOnlyList<Atom>? listed = null)
    {
        if (traits.Class is ReweightedClass reweighted)
            return (master, recourse) => new ReweightingBound(master, reweighted, recourse, policy);

        var ambiguous = (AmbiguousClass)traits.Class;
        var algorithm = traits.Algorithm;
        var settings = new EnvelopeSettings(
            policy,
            traits.Preferences.SeparatesFeasibility,
            KeepsUnused: !algorithm.DropUnusedScenarios,
            Advised(algorithm, ambiguous.Set)
        )
        {
            Listed = listed ?? [],
        };
        return (master, recourse) => new EnvelopeBound(master, ambiguous, recourse, settings);
    }

    private static int Advised(Algorithm algorithm, AmbiguitySet set)
    {
        if (algorithm.Oracle == Oracle.MasterPrices)
            return int.MaxValue;
        if (!algorithm.ReuseScenarios)
            return -1;
        return algorithm.Oracle == Oracle.Automatic
            ? MostAdvised + (MostAdvisedPerGroup * set.GroupCount)
            : int.MaxValue;
    }
}
