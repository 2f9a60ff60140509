namespace ResearchKit;

/// <summary>
/// Shrinks each coefficient of an integer that is far larger than it takes to switch its row off. Q stays the same for
/// every plan and every scenario of the criterion. Some wasteful plans are lost, but never all optimal ones.
/// </summary>
internal sealed class BigMShrinking : IReduction
{
    // The new M is so many times the least valid one, which leaves room for rounding.
    private const double Margin = 2;
    private const double LeastShrinkage = 100;

    public string Name => "big-M shrinking";

    public Fit Accepts(Problem problem)
    {
        var model = problem.Model;
        ModelRow[] rows = [.. model.FirstStageRows, .. model.RecourseRows];
        if (!rows.Any(row => Switches(model, row).Any()))
            return Fit.Irrelevant;

        var shrunk = Apply(problem).Model;
        var pairs = rows.Zip(shrunk.FirstStageRows.Concat(shrunk.RecourseRows));
        string[] names = [.. pairs.Where(pair => pair.First != pair.Second).Select(pair => pair.First.Name)];
        return names.Length == 0
            ? Fit.No("No bound, row or cost shows that a smaller coefficient of an integer would do.")
            : Fit.Yes(
                "The bounds, the scenarios and the costs show that a far smaller M does in "
                    + $"{Words.Some(names, most: 3)}."
            );
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var bounds = new UsefulBounds(model, ValueRanges.Whole(problem));
        ModelRow Shrunk(ModelRow row) =>
            Switches(model, row).Aggregate(row, (sofar, term) => Shrink(sofar, term.Variable, term.M, bounds));

        // The recourse comes first, while the bounds still hold for every plan.
        bounds.Narrow(model.Recourse);
        var recourseRows = Array.ConvertAll(model.RecourseRows, Shrunk);
        bounds.Narrow(model.FirstStage);
        var firstStageRows = Array.ConvertAll(model.FirstStageRows, Shrunk);

        var shrunk = model with { FirstStageRows = firstStageRows, RecourseRows = recourseRows };
        return new Reduced(problem with { Model = shrunk }, MapBack.Identity);
    }

    /// <summary>The large, certain coefficients of integers that start at zero, in a scaled inequality.</summary>
    private static IEnumerable<(Symbol Variable, double M)> Switches(CompiledModel model, ModelRow row) =>
        from term in model.TermsOf(row)
        where !row.IsEquality && term.Variable is { IsInteger: true, Lower: 0 } && term.Coefficient.IsCertain
        where Math.Abs(term.Coefficient.Constant) >= Tolerances.BigMRatio
        select (term.Variable, term.Coefficient.Constant);

    /// <summary>The row is others + M·z ≥ side.</summary>
    private static ModelRow Shrink(ModelRow row, Symbol z, double m, UsefulBounds bounds)
    {
        // With M > 0 the row is in force at z = 0. With M < 0 it is in force at z = 1, where the side is higher by |M|.
        var shortfall = bounds.Shortfall(row, without: z) - Math.Min(m, 0);
        var enough = Math.Max(Margin * shortfall, 1);
        if (!(LeastShrinkage * enough <= Math.Abs(m)) || (m < 0 && z.Upper != 1))
            return row;

        var shrunk = Math.CopySign(enough, m);
        Entry[] Replaced(Entry[] entries) =>
            Array.ConvertAll(entries, entry => entry.Column == z.Index ? new Entry(z.Index, new(shrunk, [])) : entry);
        var side = m > 0 ? row.RightSide : row.RightSide with { Constant = row.RightSide.Constant - m + shrunk };
        return z.Kind == SymbolKind.Recourse
            ? row with
            {
                Recourse = Replaced(row.Recourse),
                RightSide = side,
            }
            : row with
            {
                FirstStage = Replaced(row.FirstStage),
                RightSide = side,
            };
    }
}
