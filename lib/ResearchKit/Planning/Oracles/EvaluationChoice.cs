namespace ResearchKit;

/// <summary>Chooses <see cref="KnownOracle"/>.</summary>
internal sealed class EvaluationChoice : IChoice<ClassTraits, Func<IOracle>>
{
    public string Name => "evaluation";

    public Fit Accepts(ClassTraits traits)
    {
        if (traits.Class is not KnownClass)
            return Fit.Irrelevant;
        return Fit.Yes(
            TakesShortcuts(traits)
                ? "The distribution is known. Independent blocks of the recourse are solved apart, and optimal "
                    + "bases are reused."
                : "The distribution is known. Each scenario is one whole LP, as Benders is published."
        );
    }

    public Func<IOracle> Make(ClassTraits traits, StrategyDraft draft) =>
        () => new KnownOracle((KnownClass)traits.Class, TakesShortcuts(traits));

    private static bool TakesShortcuts(ClassTraits traits) => traits.Algorithm.Master != Master.Cuts;
}
