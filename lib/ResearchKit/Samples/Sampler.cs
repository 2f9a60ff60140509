using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>
/// A distribution that can be drawn from: Zhao and You's estimate P₀. A sampler never changes, so a seed fixes its
/// draws and several threads may use it at once.
/// </summary>
public sealed class Sampler
{
    private readonly Func<Random, double[]> draw;
    private readonly string remark;

    private Sampler(int dimension, Func<Random, double[]> draw, string remark = "") =>
        (Dimension, this.draw, this.remark) = (Guard.Positive(dimension, "A sampler's dimension"), draw, remark);

    /// <summary>The number of values in a draw.</summary>
    public int Dimension { get; }

    /// <summary>Draws the observations themselves, with replacement.</summary>
    public static Sampler Bootstrap(IReadOnlyList<double[]> samples)
    {
        var points = Guard.Vectors(samples, nameof(samples));
        return From(points[0].Length, random => points[random.Next(points.Length)]);
    }

    /// <summary>The normal distribution with the data's mean and covariance, which may be singular.</summary>
    public static Sampler Gaussian(IReadOnlyList<double[]> samples)
    {
        var shape = Shape(Guard.Vectors(samples, nameof(samples)));
        return From(shape.Mean.Length, random => Perturbed(shape.Mean, 1, shape.Factor, random));
    }

    /// <summary>
    /// A kernel density estimate: an observation plus normal noise with bandwidth² times the data's covariance.
    /// </summary>
    /// <param name="samples">The n observations, of d values each.</param>
    /// <param name="bandwidth">By default Scott's rule, n^(−1/(d + 4)), with the covariance's rank for d.</param>
    public static Sampler KernelDensity(IReadOnlyList<double[]> samples, double? bandwidth = null)
    {
        var points = Guard.Vectors(samples, nameof(samples));
        var factor = Shape(points).Factor;
        var width = Guard.NonNegative(
            bandwidth ?? Math.Pow(points.Length, -1.0 / (factor.Kept.Length + 4)),
            nameof(bandwidth)
        );
        return From(points[0].Length, random => Perturbed(points[random.Next(points.Length)], width, factor, random));
    }

    /// <summary>A generative network's output on standard normal noise, such as a trained VAE's decoder.</summary>
    public static Sampler Decoded(IDecoder decoder) =>
        From(Guard.NotNull(decoder).Dimension, random => decoder.Decode([Noise(decoder.LatentDimension, random)])[0]);

    /// <summary>A known distribution. <paramref name="draw"/> must take all its randomness from its argument.</summary>
    public static Sampler From(int dimension, Func<Random, double[]> draw) => new(dimension, Guard.NotNull(draw));

    /// <summary>Independent draws. Different seeds, even neighbouring ones, give unrelated samples.</summary>
    /// <exception cref="ArgumentException">A draw has the wrong length, or a value that is not finite.</exception>
    public double[][] Sample(int count, int seed)
    {
        var random = Seeds.Stream(seed, "draws");
        var draws = new double[Guard.Positive(count, "The number of draws")][];
        for (var i = 0; i < count; i++)
        {
            draws[i] = Guard.Vector(draw(random), "The sampler's draw");
            Guard.SameLength(draws[i].Length, "The sampler's draw", Dimension, "its stated dimension");
        }

        return draws;
    }

    /// <summary>The distribution of a function of this sampler's draws, such as totals split among regions.</summary>
    /// <exception cref="ArgumentException">The map returns null, now or at a later draw.</exception>
    public Sampler Select(Func<double[], double[]> map)
    {
        Guard.NotNull(map);
        double[] Mapped(double[] point) =>
            map(point)
            ?? throw new ArgumentException("The map returned null, but must return a draw's values.", nameof(map));

        var dimension = Mapped(Sample(1, 0)[0]).Length;
        return From(dimension, random => Mapped([.. Guard.NotNull(draw(random), "The sampler's draw")]))
            .WithRemark(remark);
    }

    /// <summary>The sampler's dimension, and whether its training was interrupted.</summary>
    public override string ToString() => $"A sampler of {Dimension} value{(Dimension == 1 ? "" : "s")}{remark}";

    /// <summary>The same distribution, with more words at the end of its description.</summary>
    internal Sampler WithRemark(string words) => new(Dimension, draw, words);

    private static SampleShape Shape(double[][] points) =>
        points.Any(point => !point.SequenceEqual(points[0]))
            ? new SampleShape(points)
            : throw new ArgumentException(
                "A covariance needs at least 2 different observations. Give more, or use Sampler.Bootstrap."
            );

    private static double[] Noise(int count, Random random)
    {
        var noise = new double[count];
        Normal.Samples(random, noise, 0, 1);
        return noise;
    }

    private static double[] Perturbed(double[] centre, double scale, CovarianceFactor factor, Random random)
    {
        var (noise, point) = (Noise(factor.Kept.Length, random), new double[centre.Length]);
        for (var k = 0; k < point.Length; k++)
            point[k] = centre[k] + (scale * TensorPrimitives.Dot<double>(factor.Rows[k], noise));
        return point;
    }
}
