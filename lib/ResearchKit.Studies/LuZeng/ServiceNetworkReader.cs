namespace ResearchKit.Studies.LuZeng;

/// <summary>
/// Recognises the recourse (39) or (42) in a user's model. It reads the numbers, writes the paper's rows with them, and
/// accepts only if these are the user's rows, term for term. So no shortcut is ever taken for another recourse.
/// </summary>
internal static class ServiceNetworkReader
{
    /// <summary>The model's numbers, or null if its variables or its recourse are not the paper's.</summary>
    public static ServiceNetwork? Read(FacilityVariables written, Hazard hazard)
    {
        var (model, sites) = (written.Model, written.Open.Count);
        var published = FacilityVariables.Declare(hazard, sites);
        if (model.Objective is null || model.IsMaximization || model.ChanceConstraints.Count > 0)
            return null;
        var rows = RecourseRows(model);
        if (rows.Length < 2 * sites || !Declarations(model).SequenceEqual(Declarations(published.Model)))
            return null;

        var costs = new double[sites * sites];
        foreach (var term in model.Objective.Terms.Where(HasRecourse))
            costs[term.Decision!.Index] = term.Coefficient;
        var demands = Array.ConvertAll(rows[..sites], RightSide);
        var capacities = Array.ConvertAll(rows[sites..(2 * sites)], RightSide);
        if (costs.Concat(demands).Concat(capacities).Any(number => number < 0))
            return null;

        var network = new ServiceNetwork(hazard, [.. costs.Chunk(sites)], demands, capacities);
        network.AddPublishedRecourse(published);
        var expected = RecourseRows(published.Model);
        var isSame =
            rows.Length == expected.Length
            && rows.Zip(expected).All(pair => IsSameRow(pair.First, pair.Second))
            && AreSame(model.Objective.Terms.Where(term => !IsFirstStage(term)), published.Model.Objective!.Terms);
        return isSame ? network : null;
    }

    public static bool IsFirstStage(Term term) => term.Uncertain is null && !HasRecourse(term);

    private static bool HasRecourse(Term term) => term.Decision?.Kind == SymbolKind.Recourse;

    private static Constraint[] RecourseRows(TwoStageModel model) =>
        [.. model.Constraints.Where(row => !row.Body.Terms.All(IsFirstStage))];

    /// <summary>The one coefficient on the right of a demand row or a capacity row.</summary>
    private static double RightSide(Constraint row) =>
        row.Body.Terms.Where(term => !HasRecourse(term)).Sum(term => -term.Coefficient);

    private static IEnumerable<(SymbolKind, double, double, bool)> Declarations(TwoStageModel model) =>
        model
            .Symbols[SymbolKind.FirstStage]
            .Concat(model.Symbols[SymbolKind.Recourse])
            .Select(symbol => (symbol.Kind, symbol.Lower, symbol.Upper, symbol.IsInteger));

    private static bool IsSameRow(Constraint row, Constraint other) =>
        row.Relation == other.Relation && AreSame(row.Body.Terms, other.Body.Terms);

    private static bool AreSame(IEnumerable<Term> terms, IEnumerable<Term> others)
    {
        static (SymbolKind?, int?, int?, double) Key(Term term) =>
            (term.Decision?.Kind, term.Decision?.Index, term.Uncertain?.Index, term.Coefficient);
        return terms.Select(Key).ToHashSet().SetEquals(others.Select(Key));
    }
}
