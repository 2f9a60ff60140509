namespace ResearchKit;

/// <summary>Finds the likeliest cause of numerical trouble: the row that no change of units could even out.</summary>
internal static class WidestRow
{
    // Solvers work to about 1e-7, so a narrower row is above suspicion.
    private const double LeastSuspectRatio = 1e4;

    /// <summary>A sentence that names the row and its two extreme variables.</summary>
    public static string Describe(Problem scaled)
    {
        var model = scaled.Model;
        var ranges = ValueRanges.Likely(scaled);
        IEnumerable<(Symbol Variable, double Size)> Sizes(ModelRow row) =>
            model.TermsOf(row).Select(term => (term.Variable, ranges.SizeOf(term.Coefficient)));

        var costs = model.FirstStage.Zip(model.Cost.Select(Math.Abs)).Concat(Sizes(model.RecourseCost));
        var rows = model.FirstStageRows.Concat(model.RecourseRows);
        var spreads = rows.Select(row => Spread($"the constraint '{row.Name}'", Sizes(row)));
        var (ratio, text) = spreads.Append(Spread("the objective", costs)).MaxBy(spread => spread.Ratio);
        return ratio >= LeastSuspectRatio
            ? text
            : "No constraint has coefficients of very different sizes, so look at the gap and at the range of the set.";
    }

    private static (double Ratio, string Text) Spread(string where, IEnumerable<(Symbol Variable, double Size)> terms)
    {
        (Symbol Variable, double Size)[] sorted = [.. terms.Where(term => term.Size > 0).OrderBy(term => term.Size)];
        if (sorted is not [var least, .., var most])
            return (1, "");
        var ratio = most.Size / least.Size;
        var order = Words.Figure(Math.Pow(10, Math.Round(Math.Log10(ratio))));
        return (
            ratio,
            $"The likeliest cause is {where}: even after scaling, the coefficient of {most.Variable.Name} is about "
                + $"{order} times that of {least.Variable.Name}."
        );
    }
}
