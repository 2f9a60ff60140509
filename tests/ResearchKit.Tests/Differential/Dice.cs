namespace ResearchKit.Tests.Differential;

/// <summary>
/// Seeded draws by SplitMix64. <see cref="Random"/> would not do: its draws for neighbouring seeds are correlated.
/// </summary>
internal sealed class Dice(ulong state)
{
    /// <summary>An independent stream, so that drawing more from one part of a case leaves the others alone.</summary>
    public Dice Fork() => new(NextBits());

    public double Uniform() => (NextBits() >> 11) / (double)(1UL << 53);

    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>A whole number; both ends are included.</summary>
    public int Between(int least, int most) => least + (int)(Uniform() * (most - least + 1));

    public int Sparse(int least, int most, double density) => Chance(density) ? Between(least, most) : 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    /// <summary>A number between two powers of ten, which is itself one half of the time.</summary>
    public double Magnitude(int leastPower, int mostPower)
    {
        var isRound = Chance(0.5);
        var power = leastPower + (Uniform() * (mostPower - leastPower));
        return Math.Pow(10, isRound ? Between(leastPower, mostPower) : power);
    }

    private ulong NextBits()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
