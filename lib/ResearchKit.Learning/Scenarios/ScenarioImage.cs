using MathNet.Numerics.Distributions;

namespace ResearchKit.Learning;

/// <summary>
/// Zhou et al.'s section 5.1: scenarios of a box as a binary image. A row is a vertex, with true at an upper bound, and
/// the rows are sorted as binary numbers. A coordinate that the box fixes has no column.
/// </summary>
public static class ScenarioImage
{
    /// <summary>
    /// Samples the rows from a distribution's scenarios. A scenario inside the box is a mixture of vertices, so each of
    /// its coordinates is rounded up or down at random, which keeps the mean.
    /// </summary>
    /// <param name="box">The support.</param>
    /// <param name="scenarios">The scenarios.</param>
    /// <param name="weights">Their probabilities, or null to sample them uniformly.</param>
    /// <param name="rows">The image's height.</param>
    /// <param name="seed">Seeds the sampling.</param>
    public static bool[][] Encode(
        UncertaintySet box,
        IReadOnlyList<double[]> scenarios,
        IReadOnlyList<double>? weights = null,
        int rows = 50,
        int seed = 0
    ) =>
        Encode(
            box,
            Columns(box),
            Guard.Vectors(scenarios, nameof(scenarios)),
            Guard.Probabilities(weights, scenarios.Count, nameof(scenarios)),
            Guard.Positive(rows, nameof(rows)),
            new Random(seed)
        );

    /// <summary>The distinct vertices in an image.</summary>
    public static double[][] Decode(UncertaintySet box, IReadOnlyList<bool[]> image) =>
        Decode(box, Columns(box), Guard.NotNull(image));

    /// <summary>
    /// The Fréchet distance ‖μ − μ′‖² + tr(Σ + Σ′ − 2 (Σ Σ′)^½) between Gaussians fitted to two collections of images.
    /// In place of FID's Inception network, an image's features are the first and second moments of its rows.
    /// </summary>
    public static double FrechetDistance(IReadOnlyList<bool[][]> first, IReadOnlyList<bool[][]> second)
    {
        static double[][] Features(IReadOnlyList<bool[][]> images, string name) =>
            Guard.NotNull(images, name).Count < 2
                ? throw new ArgumentException(
                    $"{name} has {images.Count} images, but a covariance needs at least 2.",
                    name
                )
                : Guard.Vectors(
                    [
                        .. images.Select(image =>
                            image[0]
                                .SelectMany(
                                    (_, j) =>
                                        Enumerable
                                            .Range(0, j + 1)
                                            .Select(k => image.Average(row => row[j] && row[k] ? 1.0 : 0))
                                )
                                .ToArray()
                        ),
                    ],
                    name
                );
        var (one, other) = (Features(first, nameof(first)), Features(second, nameof(second)));
        if (one[0].Length != other[0].Length)
            throw new ArgumentException(
                $"The images have {first[0][0].Length} and {second[0][0].Length} columns, which must agree."
            );
        return new FittedGaussian(one).SquaredDistanceTo(new FittedGaussian(other));
    }

    internal static int[] Columns(UncertaintySet box) =>
        Guard.NotNull(box) is BoxSet
            ? [.. Enumerable.Range(0, box.Dimension).Where(k => box.Varies[k])]
            : throw new NotSupportedException($"Images encode the vertices of a box, and the support is the {box}.");

    internal static bool[][] Encode(
        UncertaintySet box,
        int[] columns,
        double[][] scenarios,
        double[] weights,
        int rows,
        Random random
    )
    {
        if (Array.FindIndex(scenarios, scenario => !box.Contains(scenario)) is >= 0 and var outside)
            throw new ArgumentException($"scenarios[{outside}] is outside the {box}.", nameof(scenarios));
        bool[] Row(double[] scenario) =>
            Array.ConvertAll(columns, k =>
                box.Least[k] + (random.NextDouble() * (box.Most[k] - box.Least[k])) < scenario[k]
            );
        return
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ => Row(scenarios[Categorical.Sample(random, weights)]))
                .Order(Comparer<bool[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b))),
        ];
    }

    internal static double[][] Decode(UncertaintySet box, int[] columns, IEnumerable<bool[]> image) =>
        [
            .. image
                .Select(row =>
                {
                    Guard.SameLength(row.Length, "A row of the image", columns.Length, "the coordinates that vary");
                    double[] vertex = [.. box.Least];
                    foreach (var (k, _) in columns.Zip(row).Where(cell => cell.Second))
                        vertex[k] = box.Most[k];
                    return vertex;
                })
                .Distinct(ScenarioComparer.Instance),
        ];
}
