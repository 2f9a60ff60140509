namespace ResearchKit;

/// <summary>Tells which scenarios of an ambiguity set's support can occur.</summary>
internal static class SupportOracle
{
    /// <summary>
    /// Whether some distribution of the set gives the scenario a positive probability, however small.
    /// </summary>
    public static bool CanOccur(AmbiguitySet set, double[] scenario, SolveContext context)
    {
        if (set.ReachesAllOfSupport)
            return true;
        var inEachGroup = Enumerable.Range(0, set.GroupCount).Select(group => new Atom(scenario, group, 0));
        var likeliest = IndicatorSeparator.Maximise(set, scenario, [.. set.Member.Atoms, .. inEachGroup], context);
        if (likeliest is null || likeliest.Value <= Tolerances.PossibleProbability)
            return false;
        return likeliest.Value > Tolerances.EvidentProbability || MeetsConditions(set, likeliest);
    }

    /// <summary>
    /// Tells a small probability from one that owes itself to the LP's tolerance. The latter breaks a condition by
    /// about as much as the marked scenario contributes to it.
    /// </summary>
    private static bool MeetsConditions(AmbiguitySet set, Finding distribution)
    {
        Atom[] atoms = [.. distribution.Atoms, .. distribution.Unused.Where(atom => atom.Probability > 0)];
        Atom[] marked = [.. atoms.Where(atom => atom.Value > 0)];
        double Excess(MomentRow row, Atom[] part)
        {
            var bound = row.BoundAt(distribution.Selection);
            return part.Sum(atom => atom.Probability * (row.For(atom.Group).At(atom.Scenario) - bound));
        }

        var contribution = set.Rows.Max(row => Math.Abs(Excess(row, marked)));
        var violation = set.Rows.Max(row => row.IsEquality ? Math.Abs(Excess(row, atoms)) : Excess(row, atoms));
        return violation <= Tolerances.ViolationPerContribution * contribution;
    }
}
