namespace ResearchKit;

/// <summary>Seeds for separate streams. <see cref="Random"/> is linear in its seed, so seeds 1, 2, 3 give related draws.</summary>
internal static class Seeds
{
    /// <summary>Hashes the parts with SplitMix64's mixing function.</summary>
    public static int Derive(params ReadOnlySpan<int> parts)
    {
        var state = 0UL;
        foreach (var part in parts)
        {
            state += 0x9E3779B97F4A7C15 + (uint)part;
            state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
            state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
            state ^= state >> 31;
        }

        return (int)(state >> 33);
    }
}
