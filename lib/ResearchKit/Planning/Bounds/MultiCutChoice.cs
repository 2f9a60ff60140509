namespace ResearchKit;

/// <summary>A cut for every scenario of a known distribution.</summary>
internal sealed class MultiCutChoice : IChoice<ClassTraits, BoundFactory>
{
    public string Name => "multi-cut Benders";

    public Fit Accepts(ClassTraits traits) =>
        traits.Class is KnownClass && traits.Algorithm.Master == Master.Cuts
            ? Fit.Yes("The algorithm asks for cuts.")
            : Fit.Irrelevant;

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) =>
        (master, recourse) => new MultiCutBound(master, (KnownClass)traits.Class, recourse);
}
