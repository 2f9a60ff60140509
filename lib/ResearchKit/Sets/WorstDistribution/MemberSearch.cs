namespace ResearchKit;

/// <summary>Finds one distribution of an ambiguity set, by column generation against its conditions.</summary>
internal static class MemberSearch
{
    /// <summary>One distribution of the set, or null if it is empty.</summary>
    public static Finding? Find(AmbiguitySet set)
    {
        if (set.Support is LatentSet latent)
            return new Finding(FindingKind.Distribution, [new Atom(latent.Center, 0, 1, 0)], 0, 0);
        var context = SolveContext.OfSetAlone;
        var starts = set.Samples.Length > 0 ? set.Samples : [HighestCorner(set.Support, context)];
        var atoms = starts.Select((start, group) => new Atom(start, group, 0));
        var member = IndicatorSeparator.Maximise(set, null, atoms, context);
        return member is null ? null : member with { Unused = [] };
    }

    /// <summary>The worst case of many models, which makes it a good first scenario.</summary>
    private static double[] HighestCorner(UncertaintySet support, SolveContext context) =>
        support.Cheapest(MomentFunction.Linear([.. support.Varies.Select(varies => varies ? -1.0 : 0)]), context);
}
