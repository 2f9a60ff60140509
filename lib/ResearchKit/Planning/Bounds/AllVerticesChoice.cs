namespace ResearchKit;

/// <summary>A replica for every point of a set that can carry a worst case.</summary>
internal sealed class AllVerticesChoice : IChoice<ClassTraits, BoundFactory>
{
    private const int MostScenarios = 20_000;

    public string Name => "all vertices";

    public Fit Accepts(ClassTraits traits) =>
        traits.Set is { } set && traits.Algorithm.Master == Master.Extensive
            ? Fit.Yes($"The algorithm asks for the extensive form.{ListChoice.Caveat(set.Support)}")
            : Fit.Irrelevant;

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft)
    {
        var set = traits.Set!;
        var candidates = set.SelectorCount == 0 ? set.Candidates(traits.IsConvex, MostScenarios) : null;
        if (candidates is null)
            throw new NotSupportedException(
                $"The extensive form needs a list of at most {MostScenarios} scenarios that holds every worst "
                    + $"case, and there is none for {set}. Use Algorithm.Default."
            );
        return FoundScenarios.Bound(traits, new ReplicasChoice(), candidates);
    }
}
