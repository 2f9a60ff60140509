namespace ResearchKit;

/// <summary>Refuses, by name, the combinations of plug-ins and problems that cannot work.</summary>
internal static class Refusals
{
    public static void Check(Traits traits)
    {
        var algorithm = traits.Algorithm;
        if (
            !Enum.IsDefined(algorithm.Master)
            || !Enum.IsDefined(algorithm.Oracle)
            || !Enum.IsDefined(algorithm.Pricing)
        )
            throw new ArgumentException(
                "The algorithm has a setting that does not exist: "
                    + $"{algorithm.Master}, {algorithm.Oracle}, {algorithm.Pricing}."
            );
        CheckOracle(traits);
        CheckLatentSets(traits);
        CheckMaster(traits);
        if (algorithm.Pricing == Pricing.DualProducts)
        {
            foreach (var each in traits.Problem.Classes.OfType<AmbiguousClass>())
                DualProductFormulation.Check(each, traits.Model);
        }

        CheckSource(traits.Preferences);
    }

    private static void CheckOracle(Traits traits)
    {
        var algorithm = traits.Algorithm;
        if (!algorithm.DropUnusedScenarios && !traits.Preferences.SeparatesFeasibility)
            throw new NotSupportedException(
                "DropUnusedScenarios = false needs CheckFeasibilityFirst = true and an oracle that finds distributions."
            );

        var lacksMultipliers =
            algorithm.Master is Master.Search or Master.Tree || traits.Classes.Any(each => each.Set?.SelectorCount > 0);
        if (algorithm.Oracle == Oracle.MasterPrices && lacksMultipliers)
            throw new NotSupportedException(
                "Basic C&CG and basic Benders need the master's multipliers, which neither a search, a tree "
                    + "nor a mixed-integer ambiguity set has. Use Algorithm.CcgDro or Algorithm.Default."
            );

        var isPublished = algorithm.Oracle != Oracle.Automatic || algorithm.CheckFeasibilityFirst;
        if (algorithm.Pricing == Pricing.LocalSearch && isPublished)
            throw new NotSupportedException(
                "The published oracles need exact pricing. "
                    + "Use Pricing.LocalSearch with Oracle.Automatic and CheckFeasibilityFirst = false."
            );
    }

    private static void CheckLatentSets(Traits traits)
    {
        if (traits.Algorithm.Pricing != Pricing.Program)
            return;
        foreach (var latent in traits.Classes.Select(each => each.Set?.Support).OfType<LatentSet>())
            latent.RequireExact();
    }

    private static void CheckMaster(Traits traits)
    {
        var master = traits.Algorithm.Master;
        if (master == Master.Cuts && Array.Find(traits.Model.Recourse, variable => variable.IsInteger) is { } integer)
            throw new NotSupportedException(
                $"Integer recourse ({integer.Name}) has no Benders cuts. "
                    + "Use Algorithm.Default or Algorithm.ExtensiveForm."
            );
        if (master == Master.Tree && !(traits.IsAllInteger && traits.HasFixedRecourse))
            throw new NotSupportedException(
                "Master.Tree needs a first stage of whole numbers, and a continuous recourse whose costs and "
                    + "coefficients are certain. Use Master.Automatic."
            );
        if (master == Master.Search && traits.Plans is null)
            throw new NotSupportedException(
                "Master.Search needs bounded integer first-stage variables, and plans that fit in "
                    + $"{Traits.MostPlanValues} numbers. Use Master.Automatic."
            );

        var areAllWorstCases = traits.Problem.Classes.All(each => each is AmbiguousClass { IsWorstCase: true });
        if (master == Master.JointReplicas && (traits.Preferences.SeparatesFeasibility || !areAllWorstCases))
            throw new NotSupportedException(
                "Ning and You's master (MP) needs a worst case in every class, and has no separate check of "
                    + "feasibility. Use Algorithm.Default."
            );
    }

    private static void CheckSource(Preferences preferences)
    {
        var oracle = preferences.Algorithm.Oracle;
        var hasSource = preferences.Seeds is not null || preferences.SourceIsSurrogate;
        if (hasSource && !preferences.IsAssessment && oracle is Oracle.MasterPrices or Oracle.FiniteProgram)
            throw new NotSupportedException(
                $"A scenario source seeds column generation, which Oracle.{oracle} does not use. "
                    + "Use Algorithm.CcgDro or Algorithm.Default."
            );
    }
}
