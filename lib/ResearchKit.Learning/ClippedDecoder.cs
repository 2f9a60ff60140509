using System.Numerics.Tensors;

namespace ResearchKit.Learning;

/// <summary>A decoder whose values are cut to lie between limits. A value that is cut has no gradient.</summary>
internal sealed class ClippedDecoder(IDecoder inner, double[] lower, double[] upper) : IDecoder
{
    public int LatentDimension => inner.LatentDimension;

    public int Dimension => inner.Dimension;

    public double[][] Decode(IReadOnlyList<double[]> latents) => Array.ConvertAll(inner.Decode(latents), scenario =>
        {
            var clipped = new double[upper.Length];
            TensorPrimitives.Max<double>(scenario, lower, clipped);
            TensorPrimitives.Min<double>(clipped, upper, clipped);
            return clipped;
        });

    public double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients) =>
        inner.PullBack(latents, [.. inner.Decode(latents).Zip(gradients, Passed)]);

    private double[] Passed(double[] scenario, double[] gradient)
    {
        var passed = new double[gradient.Length];
        for (var k = 0; k < passed.Length; k++)
            passed[k] = scenario[k] >= lower[k] && scenario[k] <= upper[k] ? gradient[k] : 0;
        return passed;
    }
}
