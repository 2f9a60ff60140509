using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ResearchKit;

/// <summary>
/// A plan's objective over equally likely scenarios. The statistics cover the scenarios with a feasible recourse, and
/// are NaN if there are too few: read them with <see cref="ShareInfeasible"/>. "Worst" means high costs or low profits.
/// </summary>
public sealed class Evaluation
{
    private readonly double sign;

    // The feasible objectives as costs, ascending.
    private readonly double[] costs;

    internal Evaluation(double[] allCosts, double sign)
    {
        (this.sign, costs) = (sign, [.. allCosts.Where(double.IsFinite).Order()]);
        Objectives = Array.ConvertAll(allCosts, cost => sign * cost).AsReadOnly();
    }

    /// <summary>
    /// The objective in each scenario, in the order given; the worst infinity where the recourse is infeasible.
    /// </summary>
    public IReadOnlyList<double> Objectives { get; }

    /// <summary>The share of scenarios without a feasible recourse.</summary>
    public double ShareInfeasible => (double)(Objectives.Count - costs.Length) / Objectives.Count;

    /// <summary>The mean.</summary>
    public double Mean => sign * costs.Mean();

    /// <summary>The sample standard deviation.</summary>
    public double StandardDeviation => costs.StandardDeviation();

    /// <summary>The worst objective.</summary>
    public double Worst => costs.Length == 0 ? double.NaN : sign * costs[^1];

    /// <summary>The best objective.</summary>
    public double Best => costs.Length == 0 ? double.NaN : sign * costs[0];

    /// <summary>1 for costs and −1 for profits.</summary>
    internal double Sign => sign;

    /// <summary>Student's two-sided confidence interval for the mean.</summary>
    public (double Lower, double Upper) ConfidenceInterval(double level = 0.95)
    {
        CheckLevel(level);
        var halfWidth =
            costs.Length < 2
                ? double.NaN
                : StudentT.InvCDF(0, 1, costs.Length - 1, (1 + level) / 2)
                    * StandardDeviation
                    / Math.Sqrt(costs.Length);
        return (Mean - halfWidth, Mean + halfWidth);
    }

    /// <summary>The best value that a share <paramref name="level"/> of the scenarios is no worse than.</summary>
    public double ValueAtRisk(double level = 0.95)
    {
        CheckLevel(level);

        // 0.07 · 100 is a hair above 7 in floating point.
        var rank = (int)Math.Ceiling((level * costs.Length) - Tolerances.WholeNumber);
        return costs.Length == 0 ? double.NaN : sign * costs[Math.Max(0, rank - 1)];
    }

    /// <summary>
    /// The mean of the worst share 1 − <paramref name="level"/>: VaR + E[(cost − VaR)⁺] / (1 − level).
    /// </summary>
    public double ConditionalValueAtRisk(double level = 0.95)
    {
        var threshold = sign * ValueAtRisk(level);
        return sign * (threshold + (costs.Sum(cost => Math.Max(0, cost - threshold)) / costs.Length / (1 - level)));
    }

    /// <summary>The mean, the worst case and the share infeasible.</summary>
    public override string ToString() =>
        $"mean {Words.Figure(Mean)}, worst {Words.Figure(Worst)}, "
        + $"{Words.Figure(100 * ShareInfeasible)}% of {Words.Count(Objectives.Count, "scenario")} infeasible";

    private static void CheckLevel(double level)
    {
        if (level is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(level),
                $"The level is {Words.Figure(level)}, but must lie strictly between 0 and 1, such as 0.95."
            );
    }
}
