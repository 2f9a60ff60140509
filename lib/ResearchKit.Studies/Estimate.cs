using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Studies;

/// <summary>A mean over independent trials. With one trial the spread and the interval are NaN.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardDeviation">That of one trial.</param>
/// <param name="Count">The trials.</param>
public sealed record Estimate(double Mean, double StandardDeviation, int Count)
{
    /// <summary>The lower end of Student's 95% interval for the mean.</summary>
    public double Lower => Mean - HalfWidth;

    /// <summary>Its upper end.</summary>
    public double Upper => Mean + HalfWidth;

    internal double HalfWidth =>
        Count < 2 ? double.NaN : StudentT.InvCDF(0, 1, Count - 1, 0.975) * StandardDeviation / Math.Sqrt(Count);

    /// <summary>From one value a trial.</summary>
    public static Estimate Of(IEnumerable<double> values)
    {
        double[] all = [.. values];
        return new Estimate(all.Mean(), all.StandardDeviation(), all.Length);
    }

    /// <summary>The mean and its interval.</summary>
    public override string ToString() =>
        Count < 2
            ? FormattableString.Invariant($"{Mean:F2} (one trial)")
            : FormattableString.Invariant($"{Mean:F2} (95% interval {Lower:F2} to {Upper:F2}, {Count} trials)");

    /// <summary>Whether the true mean is above a level; null if the interval holds the level.</summary>
    internal bool? Exceeds(double level) =>
        Lower > level ? true
        : Upper < level ? false
        : null;
}
