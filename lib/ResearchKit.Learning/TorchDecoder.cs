using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Any TorchSharp function as a decoder for <see cref="UncertaintySet.Latent"/>, differentiated by Torch.
/// </summary>
public sealed class TorchDecoder : IDecoder
{
    private readonly Func<Tensor, Tensor> forward;
    private readonly Device device;

    /// <summary>Calls the function once, to learn the length of a scenario.</summary>
    /// <param name="latentDimension">L.</param>
    /// <param name="forward">
    /// Maps an n × L batch of 32-bit floats to n × D, each row on its own: put a module in <c>eval</c> mode first.
    /// </param>
    /// <param name="device">Where it expects its input.</param>
    public TorchDecoder(int latentDimension, Func<Tensor, Tensor> forward, string device = "cpu")
    {
        (LatentDimension, this.forward, this.device) = (
            Guard.Positive(latentDimension, nameof(latentDimension)),
            Guard.NotNull(forward),
            TorchRuntime.Device(device)
        );
        Dimension = Decode([new double[latentDimension]])[0].Length;
    }

    /// <inheritdoc/>
    public int LatentDimension { get; }

    /// <inheritdoc/>
    public int Dimension { get; }

    /// <inheritdoc/>
    public double[][] Decode(IReadOnlyList<double[]> latents)
    {
        using var scope = NewDisposeScope();
        using var frozen = no_grad();
        return Tensors.Rows(Forward(Batch(latents, LatentDimension, nameof(latents))));
    }

    /// <inheritdoc/>
    public double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients)
    {
        Guard.SameLength(
            Guard.NotNull(latents).Count,
            nameof(latents),
            Guard.NotNull(gradients).Count,
            nameof(gradients)
        );
        using var scope = NewDisposeScope();
        var input = Batch(latents, LatentDimension, nameof(latents)).requires_grad_();
        var total = (Forward(input) * Batch(gradients, Dimension, nameof(gradients))).sum();
        return total.requires_grad
            ? Tensors.Rows(autograd.grad([total], [input])[0])
            : throw new InvalidOperationException(
                "The decoder's output has no gradient. Do not detach it, or compute it under no_grad."
            );
    }

    private Tensor Forward(Tensor latents) =>
        forward(latents) is { shape: [var rows, > 0] } scenarios && rows == latents.shape[0]
            ? scenarios
            : throw new InvalidOperationException(
                "The decoder must return a matrix with one row for each latent point. "
                    + "Flatten its output from dimension 1 on."
            );

    private Tensor Batch(IReadOnlyList<double[]> rows, int length, string name)
    {
        var copies = Guard.Vectors(rows, name);
        Guard.SameLength(copies[0].Length, $"{name}[0]", length, "what the decoder expects");
        return Tensors.Matrix(copies, device);
    }
}
