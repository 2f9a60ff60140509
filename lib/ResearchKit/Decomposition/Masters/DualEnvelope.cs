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

/// <summary>One envelope for each selection z found, all over the same scenarios.</summary>
internal sealed class EnvelopeFamily(MathProgram program, AmbiguitySet set, int top)
{
    private readonly OrderedDictionary<double[], DualEnvelope> envelopes = new(ScenarioComparer.Instance);
    private readonly OrderedDictionary<(int Group, int Column), Atom> covered = [];

    public IReadOnlyList<Atom> Atoms => covered.Values;

    /// <summary>The columns β of the first selection, if there is one.</summary>
    public int[]? Multipliers => envelopes.Count > 0 ? envelopes.GetAt(0).Value.Multipliers : null;

    public void Include(double[] selection)
    {
        if (envelopes.ContainsKey(selection))
            return;
        var envelope = envelopes[selection] = new DualEnvelope(program, set, selection, top);
        foreach (var ((_, column), atom) in covered)
            envelope.Cover(atom, column);
    }

    public void Cover(Atom atom, int column)
    {
        if (!covered.TryAdd((atom.Group, column), atom))
            return;
        foreach (var envelope in envelopes.Values)
            envelope.Cover(atom, column);
    }
}
