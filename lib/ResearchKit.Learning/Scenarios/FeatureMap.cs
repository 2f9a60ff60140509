using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ResearchKit.Learning;

/// <summary>Zhou et al.'s section 5.2: features standardised and then reduced to their leading principal components.</summary>
/// <param name="Length">The number of raw features.</param>
/// <param name="Kept">Those that vary. One that only repeats another, as a cost does in every period, is left out.</param>
/// <param name="Means">Their means.</param>
/// <param name="Axes">The components, each divided by the deviations of the features.</param>
internal sealed record FeatureMap(int Length, int[] Kept, double[] Means, double[][] Axes)
{
    /// <summary>Section 4.2: the plan, the model's coefficients and the set's bounds; and which of the two subproblems is asked.</summary>
    public static double[] Raw(ScenarioRequest request)
    {
        var (model, set) = (request.Plan.Model, request.Set);
        var expressions = model.Constraints.Select(constraint => constraint.Body).Append(model.Objective ?? 0);
        return [request.IsFeasibility ? 1 : 0, .. request.Plan.Values, .. set.Support.Least, .. set.Support.Most, .. set.MeanBounds, .. expressions.SelectMany(each => each.Terms, (_, term) => term.Coefficient)];
    }

    public static FeatureMap Fit(double[][] raw, double varianceShare)
    {
        var columns = raw[0].Select((_, k) => (Index: k, Values: Array.ConvertAll(raw, features => features[k])))
            .Where(column => column.Values.Max() - column.Values.Min() > 1e-12 * Math.Abs(column.Values[0])).DistinctBy(column => column.Values, ScenarioComparer.Instance)
            .Select(column => (column.Index, column.Values, Mean: column.Values.Average(), Deviation: column.Values.PopulationStandardDeviation())).ToArray();
        if (columns.Length == 0)
            throw new ArgumentException("All examples have the same plan, model and set, so there is nothing to condition on. Collect examples from different instances.");
        var axes = new FittedGaussian([.. raw.Select((_, i) => Array.ConvertAll(columns, column => (column.Values[i] - column.Mean) / column.Deviation))]).Axes();
        var missing = varianceShare * axes.Sum(each => each.Variance) * (1 - 1e-12);
        return new FeatureMap(
            raw[0].Length, [.. columns.Select(column => column.Index)], [.. columns.Select(column => column.Mean)],
            [.. axes.TakeWhile(each => (missing -= each.Variance) + each.Variance > 0).Select(each => each.Axis.Zip(columns, (loading, column) => loading / column.Deviation).ToArray())]);
    }

    public double[] Reduce(double[] raw)
    {
        double[] centred = [.. Kept.Zip(Means, (k, mean) => raw[k] - mean)];
        return Array.ConvertAll(Axes, axis => TensorPrimitives.Dot<double>(axis, centred));
    }
}
