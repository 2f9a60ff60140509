namespace ResearchKit;

/// <summary>The size of an array of variables, written as an int or a tuple of ints.</summary>
public readonly struct Shape
{
    private readonly int[]? lengths;

    private Shape(params int[] lengths) => this.lengths = lengths;

    internal int[] Lengths => lengths ?? [0];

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
}
