using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// A stand-in for data that the paper does not publish: a mixture of Gaussians, each with the label of its class. A
/// draw with a negative value is drawn again.
/// </summary>
public sealed class Population
{
    private readonly Mode[] modes;

    internal Population(params IEnumerable<Mode> modes) => this.modes = [.. modes];

    /// <summary>Independent points without their labels, for a simulation.</summary>
    public Sampler Sampler => Sampler.From(modes[0].Mean.Length, Draw);

    /// <summary>
    /// Labelled points, class by class. Each mode gets its share of them as nearly as whole numbers allow, as in the
    /// paper, whose estimated probabilities are round.
    /// </summary>
    public LabelledData Sample(int count, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        var random = new Random(seed);
        Mode[] drawn = [.. Enumerable.Range(0, count).Select(i => ModeAt((i + 0.5) / count))];
        return new LabelledData([.. drawn.Select(mode => mode.Draw(random))], [.. drawn.Select(mode => mode.Label)]);
    }

    /// <summary>The labels and the number of modes.</summary>
    public override string ToString() =>
        $"stand-in population of {modes.Length} Gaussians, labelled "
        + $"{string.Join(", ", modes.Select(mode => mode.Label).Distinct())}";

    internal double[] Draw(Random random) => ModeAt(random.NextDouble()).Draw(random);

    private Mode ModeAt(double quantile) => Array.Find(modes, mode => (quantile -= mode.Weight) < 0) ?? modes[^1];

    /// <summary>A Gaussian: mean + factor · N(0, I).</summary>
    internal sealed record Mode(string Label, double Weight, double[] Mean, Matrix<double> Factor)
    {
        /// <summary>
        /// Coordinate k has standard deviation deviation[k], and correlation loading[j] · loading[k] with coordinate j.
        /// </summary>
        public static Mode Of(string label, double weight, double[] mean, double[] deviation, double[] loading) =>
            new(
                label,
                weight,
                mean,
                Matrix<double>
                    .Build.Dense(mean.Length, mean.Length, (j, k) =>
                        deviation[j] * deviation[k] * (j == k ? 1 : loading[j] * loading[k])
                    )
                    .Cholesky()
                    .Factor
            );

        public double[] Draw(Random random)
        {
            while (true)
            {
                double[] point =
                [
                    .. (Factor * Vector<double>.Build.Dense(Mean.Length, _ => Normal.Sample(random, 0, 1))).Zip(
                        Mean,
                        (shock, middle) => middle + shock
                    ),
                ];
                if (point.All(value => value >= 0))
                    return point;
            }
        }
    }
}
