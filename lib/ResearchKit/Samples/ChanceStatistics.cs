using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>The statistics that turn sample average problems into bounds: Zhao and You's (27) to (29).</summary>
public static class ChanceStatistics
{
    /// <summary>
    /// ⌊γN⌋, the samples that (22) lets a plan violate. It is 2 for γ = 1 − 0.8 and N = 10, whose product rounds below
    /// 2.
    /// </summary>
    internal static int AllowedViolations(double sampleRisk, int samples) =>
        sampleRisk is >= 0 and < 1
            ? Math.Min(
                (int)Math.Floor(sampleRisk * Guard.Positive(samples, nameof(samples)) * (1 + 1e-12)),
                samples - 1
            )
            : throw new ArgumentException(
                $"The share of samples that may be violated is {Words.Figure(sampleRisk)}, but must be at "
                    + "least 0 and below 1. Lower the risk or its ratio."
            );

    /// <summary>
    /// θ = B(⌊γN⌋; α′, N) of (28): one sample average optimum is no worse than the true one with at least this
    /// probability.
    /// </summary>
    public static double BoundProbability(double sampleRisk, double risk, int samples) =>
        Binomial.CDF(
            Probability(risk, "The risk"),
            Guard.Positive(samples, nameof(samples)),
            AllowedViolations(sampleRisk, samples)
        );

    /// <summary>
    /// The largest L with B(L − 1; θ, M) ≤ β, from (29). The L-th best of M sample average optima then bounds the true
    /// optimum with confidence 1 − β.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such L.</exception>
    public static int BoundRank(double boundProbability, int replications, double significance)
    {
        Probability(significance, "The significance");
        if (boundProbability is not (>= 0 and <= 1))
            throw new ArgumentException(
                $"θ is {Words.Figure(boundProbability)}, but must be a probability.",
                nameof(boundProbability)
            );
        var rank = Enumerable
            .Range(0, Guard.Positive(replications, nameof(replications)))
            .TakeWhile(below => Binomial.CDF(boundProbability, replications, below) <= significance)
            .Count();
        var needed = Math.Ceiling(Math.Log(significance) / Math.Log(1 - boundProbability));
        return rank > 0
            ? rank
            : throw new ArgumentException(
                "No rank L exists: each replication is a bound with probability θ = "
                    + $"{Words.Figure(boundProbability)}, and even the best of {replications} is not one at "
                    + $"significance {Words.Figure(significance)}. "
                    + $"{(needed is > 0 and < 1e9 ? $"Use at least {needed:F0} replications, or raise" : "Raise")} "
                    + "θ with a larger RiskRatio (γ/α′)."
            );
    }

    /// <summary>
    /// U = q̂ + z_β √(q̂(1 − q̂)/N′) of (27). It rests on the normal approximation, and is 0 when nothing was violated.
    /// </summary>
    public static double NormalRiskBound(int violations, int samples, double significance)
    {
        var share = Share(violations, samples);
        return share
            - (
                Normal.InvCDF(0, 1, Probability(significance, "The significance"))
                * Math.Sqrt(share * (1 - share) / samples)
            );
    }

    /// <summary>
    /// Clopper and Pearson's exact counterpart of (27): the risk U at which B(violations; U, N′) = β.
    /// </summary>
    public static double ExactRiskBound(int violations, int samples, double significance)
    {
        Probability(significance, "The significance");
        return Share(violations, samples) == 1
            ? 1
            : Crossing(risk => significance - Binomial.CDF(risk, samples, violations), 1);
    }

    internal static double Probability(double value, string what) =>
        value is > 0 and < 1
            ? value
            : throw new ArgumentException(
                $"{what} is {Words.Figure(value)}, but must lie strictly between 0 and 1, such as 0.05 for 5%."
            );

    /// <summary>
    /// Where a rising function passes 0 in [0, end]. MathNet's root finders throw when its rounding noise exceeds their
    /// accuracy.
    /// </summary>
    internal static double Crossing(Func<double, double> rising, double end)
    {
        var (below, above) = (0.0, end);
        for (var step = 0; step < 60; step++)
        {
            var middle = (below + above) / 2;
            (below, above) = rising(middle) < 0 ? (middle, above) : (below, middle);
        }

        return above;
    }

    private static double Share(int violations, int samples) =>
        violations >= 0 && violations <= Guard.Positive(samples, nameof(samples))
            ? (double)violations / samples
            : throw new ArgumentException(
                $"There cannot be {violations} violations in {samples} samples.",
                nameof(violations)
            );
}
