namespace ResearchKit.Studies.Brenner;

/// <summary>A decoder whose values are cut to lie between zero and an upper limit. A value that is cut has no gradient.</summary>
internal sealed class ClippedDecoder(IDecoder inner, double[] upper) : IDecoder
{
    public int LatentDimension => inner.LatentDimension;

    public int Dimension => inner.Dimension;

    public double[][] Decode(IReadOnlyList<double[]> latents) =>
        Array.ConvertAll(inner.Decode(latents), scenario => scenario.Select((value, k) => Math.Clamp(value, 0, upper[k])).ToArray());

    public double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients) => inner.PullBack(
        latents, [.. inner.Decode(latents).Zip(gradients, (scenario, gradient) => gradient.Select((slope, k) => scenario[k] >= 0 && scenario[k] <= upper[k] ? slope : 0).ToArray())]);
}
