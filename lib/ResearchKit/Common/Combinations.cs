namespace ResearchKit;

/// <summary>Cartesian products.</summary>
internal static class Combinations
{
    /// <summary>Every way to take one item of each list, with the last list running fastest.</summary>
    public static IEnumerable<T[]> Of<T>(IEnumerable<T[]> lists) =>
        lists.Aggregate(
            (IEnumerable<T[]>)
                [
                    [],
                ],
            (choices, list) => choices.SelectMany(_ => list, T[] (choice, item) => [.. choice, item])
        );
}
