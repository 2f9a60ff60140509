using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Learning;

/// <summary>
/// Zhou et al.'s section 5.2: features standardised and then reduced to their leading principal components.
/// </summary>
/// <param name="Kept">
/// The features that vary. One that only repeats another, as a cost does in every period, is left out.
/// </param>
/// <param name="Means">Their means.</param>
/// <param name="Axes">The components, each divided by the deviations of the features.</param>
internal sealed record FeatureMap(FeatureKey[] Kept, double[] Means, double[][] Axes)
{
    /// <summary>A feature that a sample does not list is zero in it.</summary>
    public static FeatureMap Fit(
        IReadOnlyList<IEnumerable<(FeatureKey Key, double Value)>> samples,
        double varianceShare
    )
    {
        OrderedDictionary<FeatureKey, double[]> all = [];
        foreach (var (i, sample) in samples.Index())
        {
            foreach (var (key, value) in sample)
                (all.TryGetValue(key, out var values) ? values : all[key] = new double[samples.Count])[i] += value;
        }

        var columns = all.Where(column => column.Value.Max() - column.Value.Min() > 1e-12 * Math.Abs(column.Value[0]))
            .DistinctBy(column => column.Value, ScenarioComparer.Instance)
            .Select(column =>
                (
                    column.Key,
                    Values: column.Value,
                    Mean: column.Value.Average(),
                    Deviation: column.Value.PopulationStandardDeviation()
                )
            )
            .ToArray();
        if (columns.Length == 0)
            throw new ArgumentException(
                "All examples have the same plan, model and set, so there is nothing to condition on. "
                    + "Collect examples from different instances."
            );
        var axes = new FittedGaussian([
            .. samples.Select(
                (_, i) => Array.ConvertAll(columns, column => (column.Values[i] - column.Mean) / column.Deviation)
            ),
        ]).Axes();
        var missing = varianceShare * axes.Sum(each => each.Variance) * (1 - 1e-12);
        return new FeatureMap(
            [.. columns.Select(column => column.Key)],
            [.. columns.Select(column => column.Mean)],
            [
                .. axes.TakeWhile(each => (missing -= each.Variance) + each.Variance > 0)
                    .Select(each => each.Axis.Zip(columns, (loading, column) => loading / column.Deviation).ToArray()),
            ]
        );
    }

    public double[] Reduce(IEnumerable<(FeatureKey Key, double Value)> sample)
    {
        var values = sample.ToLookup(feature => feature.Key, feature => feature.Value);
        double[] centred = [.. Kept.Zip(Means, (key, mean) => values[key].Sum() - mean)];
        return Array.ConvertAll(Axes, axis => TensorPrimitives.Dot<double>(axis, centred));
    }
}
