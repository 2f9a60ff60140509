namespace ResearchKit.Studies;

/// <summary>The studies that <c>researchkit run</c> knows, in the ledger's order.</summary>
internal static class StudyRegistry
{
    public static IReadOnlyList<Study> All { get; } =
    [
        LuZeng.LuZengStudy.Study,
        NingYou.NingYouStudy.Study,
        Brenner.BrennerStudy.Study,
        ZhaoYou.ZhaoYouStudy.Study,
        Zhou.ZhouStudy.Study,
    ];
}
