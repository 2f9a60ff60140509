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
        (this.program, this.set) = (program, set);
        groups = [.. Enumerable.Range(0, set.GroupCount).Select(_ => program.AddFreeColumn())];
        Multipliers =
        [
            .. set.Rows.Select(row =>
                program.AddColumn(row.IsEquality ? double.NegativeInfinity : 0, double.PositiveInfinity)
            ),
        ];
        program.AddAtLeast(
            new LinearForm([
                (top, 1),
                .. groups.Select(column => (column, -1.0 / groups.Length)),
                .. Multipliers.Zip(set.Rows, (column, row) => (column, -row.BoundAt(selection))),
            ]),
            0
        );
    }

    /// <summary>The columns β.</summary>
    public int[] Multipliers { get; }

    public void Cover(Atom atom, int column) =>
        program.AddAtLeast(
            new LinearForm([
                (groups[atom.Group], 1),
                (column, -1),
                .. Multipliers.Zip(set.Rows, (multiplier, row) => (multiplier, row.For(atom.Group).At(atom.Scenario))),
            ]),
            0
        );
}
