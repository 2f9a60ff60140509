namespace ResearchKit;

/// <summary>A few cuts for a large known distribution.</summary>
internal sealed class BundledCutsChoice : IChoice<ClassTraits, BoundFactory>
{
    // More cuts an iteration save few iterations and slow every master.
    private const int MostCuts = 64;

    public string Name => "bundled cuts";

    public Fit Accepts(ClassTraits traits) =>
        traits.Class is KnownClass
            ? Fit.Yes($"The scenarios are summed into at most {MostCuts} Benders cuts an iteration.")
            : Fit.Irrelevant;

    public BoundFactory Make(ClassTraits traits, StrategyDraft draft) =>
        (master, recourse) => new BundledCutBound(master, (KnownClass)traits.Class, recourse, MostCuts);
}
