namespace ResearchKit;

/// <summary>
/// The dual of "the worst distribution on the master's scenarios", as in Lu and Zeng's (21), (31) and (37):
/// top ≥ mean of α_g + β·γ(z), and α_g + β·ψ(ξ) ≥ θ_ξ for each scenario ξ of group g. It needs no big-M.
/// </summary>
internal sealed class DualEnvelope
{
    private readonly MathProgram program;
    private readonly AmbiguitySet set;
    private readonly int[] groups;

    public DualEnvelope(MathProgram program, AmbiguitySet set, double[] selection, int top)
    {
        this.program = program;
        this.set = set;
        groups = [.. Enumerable.Range(0, set.GroupCount).Select(_ => program.AddFreeColumn())];
        Multipliers =
        [
            .. set.Rows.Select(row =>
                program.AddColumn(row.IsEquality ? double.NegativeInfinity : 0, double.PositiveInfinity)
            ),
        ];

        var excess = new LinearForm((top, 1));
        foreach (var alpha in groups)
            excess.Add(alpha, -1.0 / groups.Length);
        foreach (var (beta, row) in Multipliers.Zip(set.Rows))
            excess.Add(beta, -row.BoundAt(selection));
        program.AddAtLeast(excess, 0);
    }

    /// <summary>The columns β.</summary>
    public int[] Multipliers { get; }

    /// <summary>Adds the row of one scenario, whose θ is the column.</summary>
    public void Cover(Atom atom, int column)
    {
        var excess = new LinearForm((groups[atom.Group], 1), (column, -1));
        foreach (var (beta, row) in Multipliers.Zip(set.Rows))
            excess.Add(beta, row.For(atom.Group).At(atom.Scenario));
        program.AddAtLeast(excess, 0);
    }
}
