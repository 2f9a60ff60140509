using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// Fixed affine layers with max(x, leak · x) between them, and none after the last. Being piecewise linear, it is the
/// one kind of decoder whose worst case can also be found exactly.
/// </summary>
public sealed class ReluNetwork : IDecoder
{
    /// <summary>Copies the layers.</summary>
    /// <param name="layers">From input to output; <c>Weights[i][j]</c> takes input j to output i.</param>
    /// <param name="leak">The slope below zero: 0 for ReLU, and usually 0.01 for leaky ReLU.</param>
    public ReluNetwork(IReadOnlyList<(double[][] Weights, double[] Bias)> layers, double leak = 0)
    {
        if (Guard.NotNull(layers).Count == 0)
            throw new ArgumentException("The network has no layer. Give at least one.", nameof(layers));
        Leak = leak is >= 0 and < 1
            ? leak
            : throw new ArgumentException(
                $"The leak is {Words.Figure(leak)}, but must be at least 0 and below 1.",
                nameof(leak)
            );
        Layers = new (double[][] Weights, double[] Bias)[layers.Count];
        foreach (var (l, layer) in layers.Index())
        {
            Layers[l].Weights = Guard.Vectors(layer.Weights, $"layers[{l}].Weights");
            Layers[l].Bias = Guard.Vector(layer.Bias, $"layers[{l}].Bias");
        }

        foreach (var (l, (weights, bias)) in Layers.Index())
        {
            Guard.SameLength(bias.Length, $"layers[{l}].Bias", weights.Length, "a column of its weights");
            if (l == 0)
                continue;
            var inputs = Layers[l - 1].Bias.Length;
            Guard.SameLength(
                weights[0].Length,
                $"A row of layers[{l}].Weights",
                inputs,
                "the output of the layer before"
            );
        }

        Guard.Positive(LatentDimension, "The number of inputs");
    }

    /// <inheritdoc/>
    public int LatentDimension => Layers[0].Weights[0].Length;

    /// <inheritdoc/>
    public int Dimension => Layers[^1].Bias.Length;

    internal (double[][] Weights, double[] Bias)[] Layers { get; }

    internal double Leak { get; }

    /// <inheritdoc/>
    public double[][] Decode(IReadOnlyList<double[]> latents) =>
        [.. Guard.NotNull(latents).Select(latent => Affine(Layers.Length - 1, Inputs(latent)[^1]))];

    /// <inheritdoc/>
    public double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients)
    {
        Guard.SameLength(
            Guard.NotNull(latents).Count,
            nameof(latents),
            Guard.NotNull(gradients).Count,
            nameof(gradients)
        );
        return [.. latents.Zip(gradients, PullBack)];
    }

    /// <summary>The sizes of the layers.</summary>
    public override string ToString() =>
        $"{(Leak > 0 ? "leaky " : "")}ReLU network {LatentDimension} → "
        + $"{string.Join(" → ", Layers.Select(layer => layer.Bias.Length))}";

    internal double Activate(double value) => value > 0 ? value : Leak * value;

    private double[] PullBack(double[] latent, double[] gradient)
    {
        Guard.SameLength(Guard.NotNull(gradient).Length, "A gradient", Dimension, "the network's output");
        var inputs = Inputs(latent);
        for (var l = Layers.Length - 1; l >= 0; l--)
        {
            var before = new double[inputs[l].Length];
            for (var i = 0; i < gradient.Length; i++)
                TensorPrimitives.MultiplyAdd(Layers[l].Weights[i], gradient[i], before, before);
            for (var j = 0; l > 0 && j < before.Length; j++)
                before[j] *= inputs[l][j] > 0 ? 1 : Leak;
            gradient = before;
        }

        return gradient;
    }

    /// <summary>What each layer receives.</summary>
    private double[][] Inputs(double[] first)
    {
        Guard.SameLength(Guard.NotNull(first).Length, "A point", LatentDimension, "the network's input");
        var inputs = new double[Layers.Length][];
        inputs[0] = first;
        for (var l = 1; l < inputs.Length; l++)
            inputs[l] = Array.ConvertAll(Affine(l - 1, inputs[l - 1]), Activate);
        return inputs;
    }

    private double[] Affine(int layer, double[] input)
    {
        var (weights, bias) = Layers[layer];
        var output = new double[bias.Length];
        for (var i = 0; i < output.Length; i++)
            output[i] = bias[i] + TensorPrimitives.Dot(weights[i], input);
        return output;
    }
}
