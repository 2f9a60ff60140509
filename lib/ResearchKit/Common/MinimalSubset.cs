namespace ResearchKit;

/// <summary>Shrinks a set that has some fault, such as infeasibility, until no item can be left out.</summary>
internal static class MinimalSubset
{
    /// <summary>Drops ever smaller blocks, so that k culprits among n items take about k log n tests.</summary>
    public static T[] Of<T>(T[] items, Func<T[], bool> hasFault)
    {
        for (var size = (items.Length + 1) / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2)
        {
            for (var start = 0; start < items.Length; )
            {
                T[] rest = [.. items[..start], .. items[Math.Min(start + size, items.Length)..]];
                if (hasFault(rest))
                    items = rest;
                else
                    start += size;
            }
        }

        return items;
    }
}
