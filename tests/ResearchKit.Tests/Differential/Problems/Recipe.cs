namespace ResearchKit.Tests.Differential;

/// <summary>The kind of problem that a case holds, before any of its numbers is drawn.</summary>
internal sealed record Recipe(Family Family, CriterionKind Criterion, int Dimension)
{
    private static readonly CriterionKind[] LargeKinds =
    [
        CriterionKind.ManyScenarios,
        CriterionKind.WideBudget,
        CriterionKind.WideBox,
    ];

    /// <summary>A first stage of bounded integers, which a tree and a search need.</summary>
    public bool HasWholePlan { get; private init; }

    public bool HasIntegerRecourse { get; private init; }
    public bool HasUncertainCosts { get; private init; }

    /// <summary>Whether uncertain values multiply first-stage variables.</summary>
    public bool HasUncertainYields { get; private init; }

    public bool HasZeroObjective { get; private init; }
    public bool HasRedundantRow { get; private init; }
    public bool IsMaximised { get; private init; }

    /// <summary>Whether a solve may take seconds. Such cases are rare.</summary>
    public bool IsLarge => LargeKinds.Contains(Criterion);

    public static Recipe Draw(Dice dice)
    {
        var family = dice.Chance(0.08)
            ? Family.Chance
            : dice.Pick(Family.Dense, Family.Location, Family.LotSizing, Family.Network);
        var criterion = family == Family.Chance ? CriterionKind.Samples : DrawCriterion(dice);

        // Uncertain costs make the recourse concave in ξ, and then vertices no longer hold the worst case.
        var listsEveryScenario = criterion is CriterionKind.Expectation or CriterionKind.Finite;
        return new Recipe(family, criterion, Dimension: dice.Chance(0.15) ? 3 : 2)
        {
            HasWholePlan = dice.Chance(0.25),
            HasIntegerRecourse = criterion == CriterionKind.Expectation && dice.Chance(0.5),
            HasUncertainCosts = criterion == CriterionKind.ManyScenarios || (listsEveryScenario && dice.Chance(0.3)),
            HasUncertainYields = dice.Chance(0.25),
            HasZeroObjective = dice.Chance(0.04),
            HasRedundantRow = dice.Chance(0.25),
            IsMaximised = dice.Chance(0.3),
        };
    }

    private static CriterionKind DrawCriterion(Dice dice)
    {
        if (dice.Chance(0.015))
            return dice.Pick(LargeKinds);
        if (dice.Chance(0.15))
            return CriterionKind.Expectation;
        return dice.Pick([.. Enum.GetValues<CriterionKind>().Except([.. LargeKinds, CriterionKind.Samples])]);
    }
}
