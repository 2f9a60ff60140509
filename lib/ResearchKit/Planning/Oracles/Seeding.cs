namespace ResearchKit;

/// <summary>Gives the user's scenario source to the oracle of each ambiguity set.</summary>
internal static class Seeding
{
    public static Func<IOracle> Wrap(ClassTraits traits, Func<IOracle> newOracle, StrategyDraft draft)
    {
        if (traits.Preferences.Seeds is not { } seeds || traits.Set is not { } set)
            return newOracle;
        draft.Add(
            new Note(
                StrategyRole.Oracle,
                "scenario source",
                "The options' source proposes the scenarios that each search starts from.",
                traits.Index
            )
        );
        var seedsViolation = traits.Preferences.SeparatesFeasibility && !traits.Preferences.IsAssessment;
        return () => new SeededOracle(newOracle(), set, seeds, seedsViolation);
    }
}
