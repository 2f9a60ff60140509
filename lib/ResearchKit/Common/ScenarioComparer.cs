namespace ResearchKit;

/// <summary>Compares vectors by their values.</summary>
internal sealed class ScenarioComparer : IEqualityComparer<double[]>
{
    public static ScenarioComparer Instance { get; } = new();

    public bool Equals(double[]? x, double[]? y) => x is null || y is null ? x == y : x.AsSpan().SequenceEqual(y);

    public int GetHashCode(double[] obj)
    {
        var hash = new HashCode();
        foreach (var value in obj)
            hash.Add(value);
        return hash.ToHashCode();
    }
}
