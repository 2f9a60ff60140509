namespace ResearchKit;

/// <summary>
/// Bounds within which an optimal solution can be found, in every scenario of the criterion. They follow from the rows,
/// and from the objective: a variable that earns nothing need not grow once every row that it helps is sure to hold.
/// </summary>
internal sealed class UsefulBounds
{
    // A bound passes through one row in each round, and chains of rows that matter are short.
    private const int Rounds = 6;

    private readonly CompiledModel model;
    private readonly ValueRanges ranges;
    private readonly ModelRow[] rows;
    private readonly Dictionary<Symbol, (double Lower, double Upper)> bounds;

    public UsefulBounds(CompiledModel model, ValueRanges ranges)
    {
        this.model = model;
        this.ranges = ranges;
        rows = [.. model.FirstStageRows.Concat(model.RecourseRows).SelectMany(Inequalities)];
        bounds = model.FirstStage.Concat(model.Recourse).ToDictionary(each => each, each => (each.Lower, each.Upper));
    }

    /// <summary>Narrows the variables of one stage.</summary>
    public void Narrow(Symbol[] stage)
    {
        var isNarrowed = stage.ToHashSet();
        var wantsToGrow = Profitable();
        for (var round = 0; round < Rounds; round++)
        {
            NarrowByRows(isNarrowed);
            NarrowByObjective(stage.Where(variable => !wantsToGrow.Contains(variable)));
        }
    }

    /// <summary>The most by which the row can fall short without one variable's term: side − the other terms.</summary>
    public double Shortfall(ModelRow row, Symbol without) =>
        ranges.Of(row.RightSide).Most
        - model.TermsOf(row).Where(term => term.Variable != without).Sum(term => Range(term).Least);

    private static ModelRow[] Inequalities(ModelRow row) => row.IsEquality ? [row, row.Times(-1)] : [row];

    private static double Product(double coefficient, double value) =>
        coefficient == 0 || value == 0 ? 0 : coefficient * value;

    private (double Least, double Most) Range((Symbol Variable, UncertainNumber Coefficient) term)
    {
        var (least, most) = ranges.Of(term.Coefficient);
        var (lower, upper) = bounds[term.Variable];
        double[] corners = [Product(least, lower), Product(least, upper), Product(most, lower), Product(most, upper)];
        return (corners.Min(), corners.Max());
    }

    /// <summary>
    /// For each term, the sum of the others. Nothing is subtracted, so a big-M swallows no small term.
    /// </summary>
    private static double[] SumsOfOthers(double[] terms)
    {
        var sums = new double[terms.Length];
        var (before, after) = (0.0, 0.0);
        for (var i = 0; i < terms.Length; i++)
        {
            sums[i] += before;
            sums[^(i + 1)] += after;
            before += terms[i];
            after += terms[^(i + 1)];
        }

        return sums;
    }

    private HashSet<Symbol> Profitable()
    {
        var leastCosts = bounds.Keys.ToDictionary(variable => variable, _ => 0.0);
        foreach (var variable in model.FirstStage)
            leastCosts[variable] = model.Cost[variable.Index];
        foreach (var (variable, cost) in model.TermsOf(model.RecourseCost))
            leastCosts[variable] += ranges.Of(cost).Least;
        return [.. leastCosts.Keys.Where(variable => !(leastCosts[variable] >= 0))];
    }

    /// <summary>a·v + others ≥ side with a &lt; 0 gives v ≤ (others − side) / |a|.</summary>
    private void NarrowByRows(HashSet<Symbol> isNarrowed)
    {
        foreach (var row in rows)
        {
            var terms = model.TermsOf(row).ToArray();
            var others = SumsOfOthers(Array.ConvertAll(terms, term => Range(term).Most));
            var side = ranges.Of(row.RightSide).Least;
            foreach (var ((variable, coefficient), rest) in terms.Zip(others))
            {
                var weakest = ranges.Of(coefficient).Most;
                if (weakest < 0 && isNarrowed.Contains(variable))
                    Cap(variable, Math.Max(rest - side, 0) / -weakest);
            }
        }
    }

    /// <summary>a·v + others ≥ side with a &gt; 0 is sure to hold from v = (side − others) / a.</summary>
    private void NarrowByObjective(IEnumerable<Symbol> costly)
    {
        var enough = costly.ToDictionary(variable => variable, _ => 0.0);
        foreach (var row in rows)
        {
            var terms = model.TermsOf(row).ToArray();
            var others = SumsOfOthers(Array.ConvertAll(terms, term => Range(term).Least));
            var side = ranges.Of(row.RightSide).Most;
            foreach (var ((variable, coefficient), rest) in terms.Zip(others))
            {
                var (weakest, strongest) = ranges.Of(coefficient);
                if (strongest <= 0 || !enough.TryGetValue(variable, out var forOtherRows))
                    continue;
                var forThisRow = weakest > 0 ? (side - rest) / weakest : double.PositiveInfinity;
                enough[variable] = Math.Max(forOtherRows, forThisRow);
            }
        }

        foreach (var (variable, value) in enough)
            Cap(variable, value);
    }

    private void Cap(Symbol variable, double value)
    {
        var (lower, upper) = bounds[variable];
        var cap = Math.Max(lower, variable.IsInteger ? Math.Ceiling(value) : value);
        if (cap < upper)
            bounds[variable] = (lower, cap);
    }
}
