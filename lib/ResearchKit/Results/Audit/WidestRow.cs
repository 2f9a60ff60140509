namespace ResearchKit;

/// <summary>
/// The row, or the objective, whose coefficients differ most after the reductions. No change of units can even it out,
/// so it is the likeliest cause of a solver's mistake.
/// </summary>
/// <param name="Where">The row in words.</param>
/// <param name="Least">The variable with the smallest coefficient.</param>
/// <param name="Most">The variable with the largest.</param>
/// <param name="Ratio">The largest over the smallest.</param>
internal sealed record WidestRow(string Where, Symbol Least, Symbol Most, double Ratio)
{
    // Solvers work to about 1e-7, which leaves the small terms of such a row two digits.
    private const double LeastSuspectRatio = 1e5;

    /// <summary>Null if every row is narrow enough to be above suspicion.</summary>
    public static WidestRow? Of(Problem reduced)
    {
        var model = reduced.Model;
        var ranges = ValueRanges.Likely(reduced);
        IEnumerable<(Symbol Variable, double Size)> Sizes(ModelRow row) =>
            model.TermsOf(row).Select(term => (term.Variable, ranges.SizeOf(term.Coefficient)));

        var costs = model.FirstStage.Zip(model.Cost.Select(Math.Abs)).Concat(Sizes(model.RecourseCost));
        var rows = model.FirstStageRows.Concat(model.RecourseRows).Select(row => IfSuspect(row, Sizes(row)));
        return rows.Append(IfSuspect(null, costs)).MaxBy(row => row?.Ratio ?? 0);
    }

    /// <summary>What to tell a user whose solve has failed.</summary>
    public static string Blame(Problem reduced) =>
        Of(reduced) is { } widest
            ? $"{widest} That is the likeliest cause."
            : "No constraint has coefficients of very different sizes, so look at the gap and at the range of the set.";

    public override string ToString() =>
        $"Even after scaling, the coefficient of {Most.Name} in {Where} is about "
        + $"{Words.Figure(Math.Pow(10, Math.Round(Math.Log10(Ratio))))} times that of {Least.Name}.";

    private static WidestRow? IfSuspect(ModelRow? row, IEnumerable<(Symbol Variable, double Size)> terms)
    {
        (Symbol? Variable, double Size) least = (null, double.PositiveInfinity);
        (Symbol? Variable, double Size) most = (null, 0);
        foreach (var term in terms.Where(term => term.Size > 0))
        {
            least = term.Size < least.Size ? term : least;
            most = term.Size > most.Size ? term : most;
        }

        if (most.Size < LeastSuspectRatio * least.Size)
            return null;
        var where = row is null ? "the objective" : $"the constraint '{row.Name}'";
        return new WidestRow(where, least.Variable!, most.Variable!, most.Size / least.Size);
    }
}
