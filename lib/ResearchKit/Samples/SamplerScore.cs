using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ResearchKit;

/// <summary>
/// How well draws match data that their sampler never saw. Distances are in standard deviations of the training data.
/// </summary>
/// <param name="EnergyDistance">
/// 2 E‖X − Y‖ − E‖X − X′‖ − E‖Y − Y′‖ between draws X and held-out points Y. It is zero only for equal distributions;
/// this estimate is unbiased, so it can be slightly negative. </param>
/// <param name="Closeness">
/// The chance that a draw is nearer to the training data than a held-out point is: ½ for the true distribution, 1 for
/// copies. </param>
/// <param name="ClosenessZ">Mann and Whitney's z-score of <paramref name="Closeness"/> against ½.</param>
public sealed record SamplerScore(double EnergyDistance, double Closeness, double ClosenessZ)
{
    internal const double MostCloseness = 0.6;

    /// <summary>
    /// Whether the draws hug the training data: closeness above 0.6, and above ½ by a one-sided test at 1%. Few
    /// held-out points give it little power.
    /// </summary>
    public bool IsMemorising => Closeness > MostCloseness && ClosenessZ > 2.326;

    /// <summary>Scores the draws of a sampler that was fitted to <paramref name="training"/> alone.</summary>
    public static SamplerScore Of(
        IReadOnlyList<double[]> draws,
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> heldOut
    )
    {
        var (drawn, seen, unseen) = (
            Guard.Vectors(draws, nameof(draws)),
            Guard.Vectors(training, nameof(training)),
            Guard.Vectors(heldOut, nameof(heldOut))
        );
        Guard.SameLength(drawn[0].Length, "A draw", seen[0].Length, "a training point");
        Guard.SameLength(unseen[0].Length, "A held-out point", seen[0].Length, "a training point");
        if (Math.Min(drawn.Length, Math.Min(seen.Length, unseen.Length)) < 2)
            throw new ArgumentException(
                $"A score needs at least 2 of each, but there are {drawn.Length} draws, {seen.Length} training "
                    + $"points and {unseen.Length} held-out points."
            );

        double[] units =
        [
            .. seen[0]
                .Select(
                    (_, j) => seen.Select(point => point[j]).StandardDeviation() is > 0 and var spread ? spread : 1
                ),
        ];
        foreach (var point in drawn.Concat(seen).Concat(unseen))
            TensorPrimitives.Divide(point, units, point);

        double[] Nearest(double[][] points) =>
            [.. points.Select(point => seen.Min(other => TensorPrimitives.Distance<double>(point, other)))];
        var (near, far) = (Nearest(drawn), Nearest(unseen));
        var (n, m) = ((double)drawn.Length, (double)unseen.Length);
        var closeness =
            near.Sum(a =>
                far.Sum(b =>
                    a < b ? 1
                    : a == b ? 0.5
                    : 0
                )
            ) / (n * m);
        var energy =
            (2 * TotalDistance(drawn, unseen) / (n * m))
            - (TotalDistance(drawn, drawn) / (n * (n - 1)))
            - (TotalDistance(unseen, unseen) / (m * (m - 1)));
        return new SamplerScore(energy, closeness, (closeness - 0.5) / Math.Sqrt((n + m + 1) / (12 * n * m)));
    }

    private static double TotalDistance(double[][] these, double[][] those) =>
        these.Sum(a => those.Sum(b => TensorPrimitives.Distance<double>(a, b)));
}
