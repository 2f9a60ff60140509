namespace ResearchKit.Studies.Brenner;

/// <summary>Three disjoint parts of a dataset.</summary>
/// <param name="Training">Gives a set its shape; a VAE keeps a fifth of it for validation.</param>
/// <param name="Calibration">Gives the set its radius.</param>
/// <param name="Test">Judges the plans.</param>
public sealed record Split(
    IReadOnlyList<double[]> Training,
    IReadOnlyList<double[]> Calibration,
    IReadOnlyList<double[]> Test
)
{
    /// <summary>Deals the samples at random. Training gets those that are left.</summary>
    public static Split Of(IReadOnlyList<double[]> samples, int calibration, int test, int seed)
    {
        double[][] dealt = [.. Guard.NotNull(samples)];
        var held = Guard.Positive(calibration, nameof(calibration)) + Guard.Positive(test, nameof(test));
        if (held >= dealt.Length)
            throw new ArgumentException(
                $"{dealt.Length} samples leave none for training after {calibration} for calibration and "
                    + $"{test} for the test.",
                nameof(samples)
            );
        new Random(seed).Shuffle(dealt);
        return new Split(dealt[held..], dealt[..calibration], dealt[calibration..held]);
    }

    /// <summary>The three sizes.</summary>
    public override string ToString() =>
        $"{Training.Count} samples for training, {Calibration.Count} for calibration and {Test.Count} for the test";
}
