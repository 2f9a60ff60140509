namespace ResearchKit;

/// <summary>
/// Lu and Zeng's bilevel subproblem (35) by cutting planes. The multipliers β of a run at one selection z̄ bound the
/// value at every z, as in Proposition 21, and the z with the highest bound is tried next.
/// </summary>
internal sealed class SelectionProgram : IDisposable
{
    private const string Purpose = "the choice of selectors";

    private readonly AmbiguitySet set;
    private readonly SolveContext context;

    // Its first columns are the selectors.
    private readonly MathProgram program;
    private readonly int valueColumn;

    public SelectionProgram(AmbiguitySet set, SolveContext context)
    {
        this.set = set;
        this.context = context;
        program = context.NewProgram(Purpose);
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integer: true);
        valueColumn = program.AddFreeColumn(cost: -1);
    }

    /// <summary>value ≤ bound + β·(γ(z) − γ(z̄)).</summary>
    public void AddOptimalityCut(double[] selection, double[] multipliers, double bound)
    {
        var rise = Rise(multipliers);
        var atSelection = ValueAt(rise, selection);
        program.AddAtLeast(rise.Add(valueColumn, -1), atSelection - bound);
    }

    /// <summary>β·(γ(z) − γ(z̄)) ≥ violation, for a selection that leaves the set empty.</summary>
    public void AddFeasibilityCut(double[] selection, double[] multipliers, double violation)
    {
        var rise = Rise(multipliers);
        program.AddAtLeast(rise, ValueAt(rise, selection) + violation);
    }

    /// <summary>Requires some selector to differ from its value in a selection.</summary>
    public void Exclude(double[] selection)
    {
        var differences = new LinearForm([.. selection.Select((value, z) => (z, 1 - (2 * value)))]);
        program.AddAtLeast(differences, 1 - selection.Sum());
    }

    /// <summary>The selection with the highest bound, and that bound; null and −∞ if none is left.</summary>
    public (double[]? Selection, double Bound) MostPromising()
    {
        var result = program.Solve(context.Limits).OrThrow(Purpose);
        if (result.Status == SolveStatus.Infeasible)
            return (null, -result.Bound);
        return (SelectorSearch.Rounded(result.Point[..set.SelectorCount]), -result.Bound);
    }

    public void Dispose() => program.Dispose();

    private static double ValueAt(LinearForm form, double[] selection) =>
        form.Terms.Sum(term => term.Value * selection[term.Column]);

    /// <summary>The part of β·γ(z) that depends on z.</summary>
    private LinearForm Rise(double[] multipliers)
    {
        var rise = new LinearForm();
        foreach (var (i, row) in set.Rows.Index())
        {
            foreach (var (z, coefficient) in row.Selectors)
                rise.Add(z, -multipliers[i] * coefficient);
        }

        return rise;
    }
}
