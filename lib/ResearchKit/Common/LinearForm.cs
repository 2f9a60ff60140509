namespace ResearchKit;

/// <summary>A sparse row Σ value · column under construction. Repeated columns add up.</summary>
internal sealed class LinearForm
{
    private readonly List<(int Column, double Value)> terms = [];

    public LinearForm(params ReadOnlySpan<(int Column, double Value)> initial) => terms.AddRange(initial);

    public IReadOnlyList<(int Column, double Value)> Terms => terms;

    public LinearForm Add(int column, double value)
    {
        if (value != 0)
            terms.Add((column, value));
        return this;
    }

    public LinearForm Add(LinearForm other, double factor = 1)
    {
        foreach (var (column, value) in other.terms)
            Add(column, factor * value);
        return this;
    }

    /// <summary>The terms in column order, each column once, without zeros.</summary>
    public List<(int Column, double Value)> Merged()
    {
        var merged = new List<(int Column, double Value)>(terms);
        merged.Sort();
        var count = 0;
        for (var i = 0; i < merged.Count; i++)
        {
            if (count > 0 && merged[count - 1].Column == merged[i].Column)
                merged[count - 1] = (merged[i].Column, merged[count - 1].Value + merged[i].Value);
            else
                merged[count++] = merged[i];
        }

        merged.RemoveRange(count, merged.Count - count);
        merged.RemoveAll(term => term.Value == 0);
        return merged;
    }
}
