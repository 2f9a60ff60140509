namespace ResearchKit.Notebooks;

/// <summary>Named points of a line or scatter chart. NaN and infinite values leave a gap.</summary>
public sealed class Series
{
    /// <summary>Pairs <paramref name="x"/> with <paramref name="y"/>.</summary>
    public Series(string name, IEnumerable<double> x, IEnumerable<double> y)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, X, Y) = (name, [.. x], [.. y]);
        if (X.Length != Y.Length)
            throw new ArgumentException($"Series '{name}' has {X.Length} x values and {Y.Length} y values.");
    }

    /// <summary>Plots <paramref name="y"/> against 1, 2, 3 and so on, as for iterations.</summary>
    public Series(string name, IEnumerable<double> y)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, Y) = (name, [.. y]);
        X = [.. Y.Select((_, index) => index + 1.0)];
    }

    /// <summary>
    /// The legend entry. A method's name, alone or before a colon or comma, gives the method's colour.
    /// </summary>
    public string Name { get; }

    /// <summary>Whether a line is dashed.</summary>
    public bool Dashed { get; init; }

    internal double[] X { get; }

    internal double[] Y { get; }
}
