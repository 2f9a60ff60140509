namespace ResearchKit;

/// <summary>
/// A distribution that can be drawn from: Zhao and You's estimate P₀. A sampler never changes, so a seed fixes its draws
/// and several threads may use it at once.
/// </summary>
public abstract class Sampler
{
    /// <summary>A sampler of vectors with the given length.</summary>
    protected Sampler(int dimension) => Dimension = Guard.Positive(dimension, "A sampler's dimension");

    /// <summary>The number of values in a draw.</summary>
    public int Dimension { get; }

    /// <summary>Draws the observations themselves, with replacement.</summary>
    public static Sampler Bootstrap(IReadOnlyList<double[]> data)
    {
        var points = Guard.Vectors(data, nameof(data));
        return From(points[0].Length, random => points[random.Next(points.Length)]);
    }

    /// <summary>The normal distribution with the data's mean and covariance, which may be singular.</summary>
    public static Sampler Gaussian(IReadOnlyList<double[]> data)
    {
        var noise = new GaussianNoise(Guard.Vectors(data, nameof(data)));
        return From(noise.Mean.Length, random => noise.Around(noise.Mean, 1, random));
    }

    /// <summary>A kernel density estimate: an observation plus normal noise with bandwidth² times the data's covariance.</summary>
    /// <param name="data">The n observations, of d values each.</param>
    /// <param name="bandwidth">By default Scott's rule, n^(−1/(d + 4)), with the covariance's rank for d.</param>
    public static Sampler KernelDensity(IReadOnlyList<double[]> data, double? bandwidth = null)
    {
        var points = Guard.Vectors(data, nameof(data));
        var noise = new GaussianNoise(points);
        var width = Guard.NonNegative(bandwidth ?? Math.Pow(points.Length, -1.0 / (noise.Rank + 4)), nameof(bandwidth));
        return From(points[0].Length, random => noise.Around(points[random.Next(points.Length)], width, random));
    }

    /// <summary>A known distribution. <paramref name="draw"/> must take all its randomness from its argument.</summary>
    public static Sampler From(int dimension, Func<Random, double[]> draw) => new Delegated(dimension, Guard.NotNull(draw));

    /// <summary>Independent draws. Different seeds, even neighbouring ones, give unrelated samples.</summary>
    /// <exception cref="ArgumentException">A draw has the wrong length, or a value that is not finite.</exception>
    public double[][] Sample(int count, int seed)
    {
        var random = new Random(Seeds.Derive(seed));
        var draws = new double[Guard.Positive(count, "The number of draws")][];
        for (var i = 0; i < count; i++)
        {
            draws[i] = Guard.Vector(Draw(random), "The sampler's draw");
            Guard.SameLength(draws[i].Length, "The sampler's draw", Dimension, "its stated dimension");
        }

        return draws;
    }

    /// <summary>The distribution of a function of this sampler's draws, such as totals split among regions.</summary>
    public Sampler Select(Func<double[], double[]> map) => From(Guard.NotNull(map)(Sample(1, 0)[0]).Length, random => map([.. Draw(random)]));

    /// <summary>The sampler's dimension.</summary>
    public override string ToString() => $"A sampler of {Dimension} value{(Dimension == 1 ? "" : "s")}";

    /// <summary>One draw, which depends on nothing but <paramref name="random"/>.</summary>
    protected abstract double[] Draw(Random random);

    private sealed class Delegated(int dimension, Func<Random, double[]> draw) : Sampler(dimension)
    {
        protected override double[] Draw(Random random) => draw(random);
    }
}
