namespace ResearchKit;

/// <summary>
/// The size of an array of variables, written as an int or a tuple of ints, or as the names of its entries.
/// </summary>
public readonly struct Shape
{
    private readonly int[]? lengths;

    private Shape(params int[] lengths) => this.lengths = lengths;

    private Shape(params string[][] labels)
    {
        Labels = Array.ConvertAll(labels, Checked);
        lengths = Array.ConvertAll(labels, axis => axis.Length);
    }

    internal int[] Lengths => lengths ?? [0];

    /// <summary>The names along each axis; null if the entries are numbered.</summary>
    internal string[][]? Labels { get; }

    /// <summary>A vector whose entries have names, as in <c>stock[Oslo]</c>. It is still indexed by position.</summary>
    public static implicit operator Shape(string[] labels) => new(labels: [labels]);

    /// <summary>A matrix whose rows and columns have names, as in <c>ship[Oslo,Bergen]</c>.</summary>
    public static implicit operator Shape((string[] Rows, string[] Columns) labels) => new(labels.Rows, labels.Columns);

    /// <summary>A vector.</summary>
    public static implicit operator Shape(int length) => new(length);

    /// <summary>A matrix.</summary>
    public static implicit operator Shape((int, int) size) => new(size.Item1, size.Item2);

    /// <summary>Three indices.</summary>
    public static implicit operator Shape((int, int, int) size) => new(size.Item1, size.Item2, size.Item3);

    /// <summary>Four indices.</summary>
    public static implicit operator Shape((int, int, int, int) size) =>
        new(size.Item1, size.Item2, size.Item3, size.Item4);

    /// <summary>Five indices.</summary>
    public static implicit operator Shape((int, int, int, int, int) size) =>
        new(size.Item1, size.Item2, size.Item3, size.Item4, size.Item5);

    /// <summary>Such as <c>3×4</c>.</summary>
    public override string ToString() => string.Join('×', Lengths);

    private static string[] Checked(string[] labels)
    {
        if (Guard.NotNull(labels).Any(string.IsNullOrWhiteSpace))
            throw new ArgumentException("An entry of the array has an empty name.", nameof(labels));
        if (labels.CountBy(label => label).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
            throw new ArgumentException($"Two entries of the array are called '{repeated}'.", nameof(labels));
        return [.. labels];
    }
}
