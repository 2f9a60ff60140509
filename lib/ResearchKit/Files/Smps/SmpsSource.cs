using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>The distribution of some consecutive uncertain values, which are independent of all others.</summary>
/// <param name="Elements">What each value stands for, with the line that first named it.</param>
/// <param name="Lower">The least of each value.</param>
/// <param name="Upper">The greatest.</param>
/// <param name="Draw">Draws the values.</param>
/// <param name="Outcomes">Every outcome of positive probability; null for a continuous distribution.</param>
internal sealed record SmpsSource(
    (SmpsElement Element, SmpsLine Line)[] Elements,
    double[] Lower,
    double[] Upper,
    Func<Random, double[]> Draw,
    (double[] Values, double Probability)[]? Outcomes = null
)
{
    public static SmpsSource Discrete(
        (SmpsElement Element, SmpsLine Line)[] elements,
        (double[] Values, double Probability)[] outcomes
    )
    {
        var total = 0.0;
        var cumulative = Array.ConvertAll(outcomes, outcome => total += outcome.Probability);
        return new SmpsSource(
            elements,
            [.. elements.Select((_, k) => outcomes.Min(outcome => outcome.Values[k]))],
            [.. elements.Select((_, k) => outcomes.Max(outcome => outcome.Values[k]))],
            random =>
                outcomes[
                    Array.BinarySearch(cumulative, total * random.NextDouble()) is var at && at < 0 ? ~at : at
                ].Values,
            outcomes
        );
    }

    /// <summary>Uniform between two ends, in either order.</summary>
    public static SmpsSource Uniform(SmpsElement element, SmpsLine line, double from, double to) =>
        new([(element, line)], [Math.Min(from, to)], [Math.Max(from, to)], random =>
            [from + (random.NextDouble() * (to - from))]
        );

    public static SmpsSource Gaussian(SmpsElement element, SmpsLine line, double mean, double deviation) =>
        deviation == 0
            ? Discrete([(element, line)], [([mean], 1)])
            : new([(element, line)], [double.NegativeInfinity], [double.PositiveInfinity], random =>
                [Normal.Sample(random, mean, deviation)]
            );
}
