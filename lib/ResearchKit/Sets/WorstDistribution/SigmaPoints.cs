using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Points of the support around a mean μ that are likely to carry a distribution with the covariance C that the
/// conditions ask for. They lie at μ + C^½ s. They are only candidates: an LP finds their probabilities.
/// </summary>
internal sealed class SigmaPoints(AmbiguitySet set, double[] mean)
{
    private const int RandomPointsPerCondition = 6;
    private const int Bisections = 12;

    private UncertaintySet Support => set.Support;

    private int Dimension => mean.Length;

    /// <summary>Ever larger batches, of which the first is the mean alone.</summary>
    public IEnumerable<IEnumerable<double[]>> Batches()
    {
        yield return [mean];
        var root = AskedCovariance.Root(set, mean);
        if (root is null)
            yield break;

        // Without conditions on products, all coordinates may move together.
        yield return BothWays(root * CreateVector.Dense(Dimension, 1.0), double.PositiveInfinity);

        // With equal probabilities these have exactly the covariance C, if they fit in the support.
        yield return HadamardColumns().SelectMany(signs => BothWays(root * signs, 1));

        // These spend little of a budget.
        yield return root.EnumerateColumns().SelectMany(axis => BothWays(axis, double.PositiveInfinity));
        yield return ClippedNormalSample(root);
    }

    /// <summary>Vectors of signs whose outer products sum to a multiple of the identity.</summary>
    private IEnumerable<Vector<double>> HadamardColumns()
    {
        // Seeded signs on the rows avoid the column of ones, along which positive correlations reach furthest.
        var random = new Random(0);
        int[] flips = [.. mean.Select(_ => random.Next(2))];
        double Entry(int k, int j) => (int.PopCount(k & j) + flips[k]) % 2 == 0 ? 1 : -1;
        var order = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Dimension);
        return Enumerable.Range(0, order).Select(j => CreateVector.Dense(Dimension, k => Entry(k, j)));
    }

    /// <summary>
    /// A seeded sample at several scales. Clipping sends it to the corners, which large variances need.
    /// </summary>
    private IEnumerable<double[]> ClippedNormalSample(Matrix<double> root)
    {
        var random = new Random(0);
        double[] scales = [1, 3, 10];
        for (var i = 0; i < RandomPointsPerCondition * set.Rows.Length; i++)
        {
            var step = root * CreateVector.Dense(Dimension, _ => Normal.Sample(random, 0, scales[i % scales.Length]));
            var clipped = At([.. step], 1).Zip(mean, (value, middle) => value - middle);
            yield return Furthest([.. clipped], 1);
        }
    }

    private double[][] BothWays(IEnumerable<double> direction, double longest) =>
        [Furthest([.. direction], longest), Furthest([.. direction.Select(step => -step)], longest)];

    /// <summary>mean + t · direction, for about the greatest t up to the longest that stays in the support.</summary>
    private double[] Furthest(double[] direction, double longest)
    {
        var outside = longest;
        foreach (var (k, step) in direction.Index().Where(entry => entry.Item != 0))
        {
            var end = step > 0 ? Support.Most[k] : Support.Least[k];
            outside = Math.Min(outside, (end - mean[k]) / step);
        }

        if (double.IsInfinity(outside))
            return mean;
        if (Support.Contains(At(direction, outside)))
            return At(direction, outside);
        var inside = 0.0;
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (inside + outside) / 2;
            if (Support.Contains(At(direction, middle)))
                inside = middle;
            else
                outside = middle;
        }

        return At(direction, inside);
    }

    private double[] At(double[] direction, double t) =>
        [.. mean.Select((middle, k) => Math.Clamp(middle + (t * direction[k]), Support.Least[k], Support.Most[k]))];
}
