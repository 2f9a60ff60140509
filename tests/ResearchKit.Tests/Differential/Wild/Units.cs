namespace ResearchKit.Tests.Differential;

/// <summary>The factors that turn the twin's quantities into the user's. A negative objective is maximised.</summary>
internal sealed record Units(double[] Columns, double[] Values, double Objective)
{
    public static Units Draw(Recipe recipe, Problem twin, TwinCriterion criterion, Wildness wildness, Dice dice)
    {
        double ColumnUnit(Column column) => column.IsInteger ? 1 : wildness.DrawUnit(WildFeatures.ColumnUnits, dice);
        var sharedUnit = wildness.DrawUnit(WildFeatures.ValueUnits, dice);
        double ValueUnit(Coordinate _) =>
            recipe.Criterion switch
            {
                CriterionKind.Binary => 1,

                // A distance adds up coordinates, so units of their own would change the problem.
                CriterionKind.Wasserstein => sharedUnit,
                _ => wildness.DrawUnit(WildFeatures.ValueUnits, dice),
            };
        return new Units(
            [.. twin.Columns.Select(ColumnUnit)],
            [.. criterion.Coordinates.Select(ValueUnit)],
            (recipe.IsMaximised ? -1 : 1) * wildness.DrawUnit(WildFeatures.ObjectiveUnit, dice)
        );
    }

    public double[] ToWild(double[] point) => [.. point.Zip(Values, (value, unit) => value * unit)];
}
