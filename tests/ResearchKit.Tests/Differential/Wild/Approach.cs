namespace ResearchKit.Tests.Differential;

/// <summary>How the library is asked to solve a case.</summary>
internal sealed record Approach(string Name, SolveOptions Options, ChanceFormulation Formulation = default)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    public SampleAverageOptions ChanceOptions =>
        new()
        {
            Formulation = Formulation,
            Solver = Options.Solver,
            RelativeGap = Options.RelativeGap,
            TimeLimit = TimeLimit,
        };

    public static Approach Draw(Recipe recipe, TwinCriterion criterion, Units units, Dice dice)
    {
        // Some users think to restate the absolute gap in their own unit, and some do not.
        var gapUnit = dice.Chance(0.5) ? Math.Abs(units.Objective) : 1;
        var options = new SolveOptions
        {
            Solver = dice.Pick(Solver.Highs, Solver.Highs, Solver.Scip, Solver.WarmBranching),
            RelativeGap = dice.Pick(1e-4, 1e-4, 1e-6),
            AbsoluteGap = 1e-6 * gapUnit,
            TimeLimit = TimeLimit,
            Threads = 1,
        };
        if (recipe.Family == Family.Chance)
        {
            // A sample average problem has no absolute gap to ask for.
            var formulation = dice.Pick(Enum.GetValues<ChanceFormulation>());
            return new Approach(formulation.ToString(), options with { AbsoluteGap = 0 }, formulation);
        }

        // The published algorithms take many seconds on a large case, so they get fewer of those.
        var (name, algorithm) = dice.Chance(recipe.IsLarge ? 0.65 : 0.2)
            ? ("Default", Algorithm.Default)
            : dice.Pick([.. Admitted(recipe, criterion)]);
        return new Approach(name, options with { Algorithm = algorithm });
    }

    /// <summary>The algorithms that must accept the case. A refusal by one of them counts as a failure.</summary>
    private static IEnumerable<(string, Algorithm)> Admitted(Recipe recipe, TwinCriterion criterion)
    {
        var isListable =
            recipe.Criterion is not (CriterionKind.WideBudget or CriterionKind.WideBox or CriterionKind.Selectors);
        var hasMasterPrices = recipe.Criterion != CriterionKind.Selectors;
        var hasCuts = !recipe.HasIntegerRecourse;

        yield return ("Default", Algorithm.Default);
        yield return ("CcgDro", Algorithm.CcgDro);
        if (isListable)
            yield return ("ExtensiveForm", Algorithm.ExtensiveForm);
        if (hasCuts)
            yield return ("BendersDro", Algorithm.BendersDro);
        if (hasMasterPrices)
            yield return ("BasicCcg", Algorithm.BasicCcg);
        if (hasMasterPrices && hasCuts)
            yield return ("BasicBenders", Algorithm.BasicBenders);
        if (criterion.HasWholeBudgets)
            yield return ("TailoredCcg", Algorithm.TailoredCcg);
        if (recipe.HasWholePlan)
            yield return ("Search", Algorithm.Default with { Master = Master.Search });
        if (recipe.HasWholePlan && hasCuts && !recipe.HasUncertainCosts)
            yield return ("Tree", Algorithm.Default with { Master = Master.Tree });
    }
}
