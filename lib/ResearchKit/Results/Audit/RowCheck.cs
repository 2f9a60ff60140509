namespace ResearchKit;

/// <summary>Whether values meet a model's rows, by arithmetic alone.</summary>
internal static class RowCheck
{
    /// <summary>A first-stage row that the plan breaks, if there is one.</summary>
    public static ModelRow? BrokenBy(CompiledModel model, double[] plan) =>
        Array.Find(model.FirstStageRows, row => Misses(model, row, plan, [], [], Tolerances.PlanFeasibility));

    /// <summary>
    /// A first-stage row that a plan of the scaled problem breaks there or in the user's units. Either can hide what
    /// the other shows.
    /// </summary>
    public static ModelRow? BrokenBy(CompiledModel stated, Reduced scaled, double[] scaledPlan) =>
        BrokenBy(scaled.Model, scaledPlan) ?? BrokenBy(stated, scaled.Back.Plan(scaledPlan));

    /// <summary>A recourse row whose side the recourse ignores, as it does if its units are far too large.</summary>
    public static ModelRow? IgnoredBy(CompiledModel model, double[] plan, double[] recourse, double[] scenario) =>
        Array.Find(model.RecourseRows, row =>
            row.RightSide.At(scenario) != 0 && Misses(model, row, plan, recourse, scenario, Tolerances.IgnoredSide)
        );

    /// <summary>
    /// Whether the row is missed by more than a share of its unit, its continuous terms and its side.
    /// </summary>
    private static bool Misses(
        CompiledModel model,
        ModelRow row,
        double[] plan,
        double[] recourse,
        double[] scenario,
        double share
    )
    {
        // The integers are exact, so they move to the side, and a big-M buys no allowance.
        var side = row.RightSide.At(scenario);
        var (sum, continuousSize, integerSize) = (0.0, 0.0, 0.0);
        foreach (var (variable, coefficient) in model.TermsOf(row))
        {
            var values = variable.Kind == SymbolKind.Recourse ? recourse : plan;
            var term = coefficient.At(scenario) * values[variable.Index];
            if (variable.IsInteger)
                (side, integerSize) = (side - term, integerSize + Math.Abs(term));
            else
                (sum, continuousSize) = (sum + term, continuousSize + Math.Abs(term));
        }

        var shortfall = row.IsEquality ? Math.Abs(side - sum) : side - sum;
        if (shortfall <= 0)
            return false;
        var size = RowScaling.UnitOf(model, row) + continuousSize + Math.Abs(side);
        return shortfall > (share * size) + (Tolerances.SumRounding * integerSize);
    }
}
