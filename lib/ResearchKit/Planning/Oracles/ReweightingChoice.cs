namespace ResearchKit;

/// <summary>Chooses <see cref="ReweightingOracle"/>.</summary>
internal sealed class ReweightingChoice : IChoice<ClassTraits, Func<IOracle>>
{
    public string Name => "reweighting";

    public Fit Accepts(ClassTraits traits) =>
        traits.Class is ReweightedClass own
            ? Fit.Yes(
                $"Every scenario is evaluated, and '{own.Name}' chooses the weights. The proof rests on that choice."
            )
            : Fit.Irrelevant;

    public Func<IOracle> Make(ClassTraits traits, StrategyDraft draft) =>
        () => new ReweightingOracle((ReweightedClass)traits.Class);
}
