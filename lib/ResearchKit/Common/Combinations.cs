namespace ResearchKit;

/// <summary>Cartesian products.</summary>
internal static class Combinations
{
    /// <summary>Every way to take one item of each list, with the last list running fastest.</summary>
    public static IEnumerable<T[]> Of<T>(IEnumerable<T[]> lists)
    {
        T[][] all = [.. lists];
        if (all.Any(list => list.Length == 0))
            yield break;
        var positions = new int[all.Length];
        do
        {
            yield return [.. all.Select((list, i) => list[positions[i]])];
        } while (TryAdvance(positions, all));
    }

    /// <summary>Counts up as an odometer does; false once every position has turned over.</summary>
    private static bool TryAdvance<T>(int[] positions, T[][] lists)
    {
        for (var i = positions.Length - 1; i >= 0; i--)
        {
            if (++positions[i] < lists[i].Length)
                return true;
            positions[i] = 0;
        }

        return false;
    }
}
