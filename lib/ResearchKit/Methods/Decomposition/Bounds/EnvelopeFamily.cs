namespace ResearchKit;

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
