namespace ResearchKit;

/// <summary>
/// The distributions f within a φ-divergence of the sampled one: ∫ g(f / f₀) f₀ ≤ d, Zhao and You's (5) and (11). A
/// chance constraint holds for all of them exactly when it holds for f₀ at a smaller risk α′, by (12).
/// </summary>
public sealed class DivergenceBall
{
    private readonly string name;
    private readonly Func<double, double> adjust;

    private DivergenceBall(string name, double radius, Func<double, double> adjust)
    {
        this.name = name;
        Radius = Guard.NonNegative(radius, "The radius");
        this.adjust = adjust;
    }

    /// <summary>d.</summary>
    public double Radius { get; }

    /// <summary>The variation distance g(t) = |t − 1| of (10), for which α′ = α − d/2 by (16).</summary>
    public static DivergenceBall Variation(double radius) =>
        new("variation distance", radius, risk => risk - (radius / 2));

    /// <summary>Pearson's χ², g(t) = (t − 1)². α′ is the smaller root of (α − α′)² = d α′(1 − α′).</summary>
    public static DivergenceBall ChiSquared(double radius) =>
        new("χ² divergence", radius, risk =>
            2 * risk * risk / ((2 * risk) + radius + Math.Sqrt(radius * (radius + (4 * risk * (1 - risk)))))
        );

    /// <summary>
    /// Kullback and Leibler's g(t) = t ln t − t + 1. α′ ≤ α solves α ln(α/α′) + (1 − α) ln((1 − α)/(1 − α′)) = d.
    /// </summary>
    public static DivergenceBall KullbackLeibler(double radius) => new("Kullback-Leibler divergence", radius, risk =>
        {
            // In s = ln(α/α′), since α′ falls exponentially with d. The second term is above −α, which brackets the
            // root.
            double Excess(double s) =>
                (risk * s) + ((1 - risk) * Math.Log((1 - risk) / (1 - (risk * Math.Exp(-s))))) - radius;
            return radius == 0 ? risk : risk * Math.Exp(-ChanceStatistics.Crossing(Excess, 2 + (radius / risk)));
        });

    /// <summary>
    /// α′ of (14): the largest probability under f₀ that no distribution in the ball can raise above
    /// <paramref name="risk"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The radius uses up the risk, so that α′ ≤ 0.</exception>
    public double AdjustedRisk(double risk)
    {
        var adjusted = adjust(ChanceStatistics.Probability(risk, "The risk"));
        if (adjusted > Tolerances.PossibleProbability)
            return adjusted;
        throw new ArgumentException(
            $"The ball ({this}) uses up the risk {Words.Figure(risk)}: "
                + "the adjusted risk α′ is not above 0, so no sample can show that a plan is safe. "
                + "Raise the risk or lower the radius; "
                + $"for the variation distance, below twice the risk ({Words.Figure(2 * risk)}).",
            nameof(risk)
        );
    }

    /// <summary>The divergence and the radius.</summary>
    public override string ToString() => $"{name} at most {Words.Figure(Radius)}";
}
