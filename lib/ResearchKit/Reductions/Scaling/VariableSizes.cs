namespace ResearchKit;

/// <summary>
/// Guesses how large each continuous variable is, from the rule that the terms of a row are about as large as each
/// other and as its side. A change of a variable's unit changes its guess by the same factor, and no other guess.
/// </summary>
internal sealed class VariableSizes
{
    // Costs may be penalties, and bounds and the coefficients of integers may be big-Ms. They decide only where
    // nothing else does.
    private const double RowWeight = 1;
    private const double CostWeight = 0.05;
    private const double BigMWeight = 0.01;

    private readonly CompiledModel model;
    private readonly ValueRanges ranges;
    private readonly ModelRow[] rows;
    private readonly bool trustsLargeLimits;
    private readonly LogarithmicFit fit;
    private readonly double[] logarithms;

    /// <summary>The unknowns are log₂ of the sizes: of x, then of y, then of each row's terms.</summary>
    private VariableSizes(CompiledModel model, ValueRanges ranges, bool trustsLargeLimits)
    {
        this.model = model;
        this.ranges = ranges;
        this.trustsLargeLimits = trustsLargeLimits;
        rows = [.. model.FirstStageRows, .. model.RecourseRows];
        var variableCount = model.FirstStage.Length + model.Recourse.Length;
        fit = new LogarithmicFit(variableCount + rows.Length + 1);

        foreach (var (i, row) in rows.Index())
            ObserveRow(variableCount + i, row);
        ObserveObjective(variableCount + rows.Length);
        foreach (var variable in model.FirstStage.Concat(model.Recourse).Where(variable => !variable.IsInteger))
            ObserveBounds(variable);
        logarithms = fit.Solve();
    }

    /// <summary>The sizes of x and of y, with zero for an integer.</summary>
    public static (double[] FirstStage, double[] Recourse) Of(Problem problem)
    {
        var (model, ranges) = (problem.Model, ValueRanges.Likely(problem));
        var guess = new VariableSizes(model, ranges, trustsLargeLimits: true);

        // A row such as x ≤ 1e10 may only stand for "no limit". Then x hides the other terms of some row.
        var wary = guess.rows.Any(guess.HidesATerm)
            ? new VariableSizes(model, ranges, trustsLargeLimits: false)
            : guess;
        double Size(Symbol variable) =>
            variable.IsInteger
                ? 0
                : Math.Min(guess.SizeOf(variable), Math.Max(wary.SizeOf(variable), Units.TypicalSize));
        return (Array.ConvertAll(model.FirstStage, Size), Array.ConvertAll(model.Recourse, Size));
    }

    /// <summary>An integer counts as 1.</summary>
    private double SizeOf(Symbol variable) => variable.IsInteger ? 1 : Math.Pow(2, logarithms[Unknown(variable)]);

    /// <summary>Whether the term of a large variable dwarfs another term of the row, or its side.</summary>
    private bool HidesATerm(ModelRow row)
    {
        var terms = Magnitudes.None.With(ranges.SizeOf(row.RightSide));
        var ofLargeVariables = Magnitudes.None;
        foreach (var (variable, coefficient) in model.TermsOf(row))
        {
            var term = ranges.SizeOf(coefficient) * SizeOf(variable);
            terms = terms.With(term);
            if (Units.IsLarge(SizeOf(variable)))
                ofLargeVariables = ofLargeVariables.With(term);
        }

        return Units.Dwarfs(ofLargeVariables.Most, terms.Least);
    }

    /// <summary>Whether the row holds at zero, and goes on holding until some variable is large.</summary>
    private bool IsLargeLimit(ModelRow row)
    {
        if (row.IsEquality || !row.RightSide.IsCertain)
            return false;
        var coefficients = Magnitudes.None.With(model.TermsOf(row).Select(term => ranges.SizeOf(term.Coefficient)));
        return Units.IsLarge(-row.RightSide.Constant / coefficients.Least);
    }

    private int Unknown(Symbol variable) =>
        variable.Index + (variable.Kind == SymbolKind.Recourse ? model.FirstStage.Length : 0);

    private void ObserveRow(int unknown, ModelRow row)
    {
        var side = ranges.SizeOf(row.RightSide);
        var sideMayBeBigM = false;
        foreach (var (variable, coefficient) in model.TermsOf(row))
        {
            var size = ranges.SizeOf(coefficient);
            ObserveTerm(unknown, variable, size, variable.IsInteger ? BigMWeight : RowWeight);
            sideMayBeBigM |= variable.IsInteger && 2 * size >= side;
        }

        if (side > 0 && (trustsLargeLimits || !IsLargeLimit(row)))
            fit.Observe(unknown, fit.Origin, Math.Log2(side), sideMayBeBigM ? BigMWeight : RowWeight);
    }

    private void ObserveObjective(int unknown)
    {
        foreach (var variable in model.FirstStage)
            ObserveTerm(unknown, variable, Math.Abs(model.Cost[variable.Index]), CostWeight);
        foreach (var (variable, cost) in model.TermsOf(model.RecourseCost))
            ObserveTerm(unknown, variable, ranges.SizeOf(cost), CostWeight);
    }

    private void ObserveBounds(Symbol variable)
    {
        var bounds = Magnitudes.None.With(variable.Lower).With(variable.Upper);
        var weight = variable.Lower == variable.Upper ? RowWeight : BigMWeight;
        if (!bounds.IsEmpty)
            fit.Observe(Unknown(variable), fit.Origin, Math.Log2(bounds.Least), weight);
    }

    /// <summary>An integer counts as 1.</summary>
    private void ObserveTerm(int row, Symbol variable, double coefficient, double weight)
    {
        if (coefficient > 0)
            fit.Observe(row, variable.IsInteger ? fit.Origin : Unknown(variable), Math.Log2(coefficient), weight);
    }
}
