using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// The generator or the discriminator: a leaky ReLU network with two hidden layers, and its optimiser.
/// </summary>
internal sealed class GanPlayer : IDisposable
{
    private const double Leak = 0.2,
        Epsilon = 1e-5;

    // Minibatch discrimination compares the points of a batch in this many learned spaces, each of this many
    // dimensions.
    private const int Kernels = 4,
        KernelSize = 3;

    private readonly ParameterPool pool;
    private readonly (Tensor Weight, Tensor Bias)[] layers;
    private readonly (Tensor Gain, Tensor Mean, Tensor Variance)[] norms;
    private readonly Tensor? comparison,
        recent;
    private readonly Tensor average;
    private readonly Adam adam;
    private readonly double pull;
    private int steps;

    public GanPlayer(int inputs, int outputs, bool isGenerator, GanOptions options, Random random)
    {
        var (width, normalises, compares) = (
            options.HiddenUnits,
            isGenerator && options.BatchNormalisation,
            !isGenerator && options.MinibatchDiscrimination
        );
        (int In, int Out)[] shapes = [(inputs, width), (width, width), (width + (compares ? Kernels : 0), outputs)];
        pool = new ParameterPool(
            [random],
            shapes.Sum(shape => (shape.In + 1L) * shape.Out)
                + (normalises ? 2 * width : 0)
                + (compares ? Kernels * KernelSize * width : 0),
            TorchRuntime.Device(options.Device)
        );
        Tensor Take(double spread, params long[] shape) =>
            pool.Take((int)shape.Aggregate((a, b) => a * b), stream => spread * ((2 * stream.NextDouble()) - 1), shape);

        double Spread(int layer) =>
            layer == 2 && isGenerator && options.InitialGuess is not null ? 0 : 1 / Math.Sqrt(shapes[layer].In);
        layers =
        [
            .. shapes.Select(
                (shape, layer) => (Take(Spread(layer), shape.Out, shape.In), Take(Spread(layer), shape.Out))
            ),
        ];
        norms =
        [
            .. Enumerable
                .Range(0, normalises ? 2 : 0)
                .Select(_ =>
                    (
                        pool.Take(width, _ => 1, width),
                        zeros(width, device: pool.Device),
                        ones(width, device: pool.Device)
                    )
                ),
        ];
        comparison = compares ? Take(Spread(1), Kernels * KernelSize, width) : null;
        (average, adam, pull) = (
            pool.All.detach().clone(),
            new Adam(pool.All, options.LearningRate, momentum: 0.5),
            options.HistoricalAveraging
        );
        recent = isGenerator && options.WeightAveraging ? average.clone() : null;
    }

    /// <summary>The outputs for a batch of rows, or for several batches along a first index.</summary>
    public Tensor Forward(Tensor batch)
    {
        foreach (var (l, (weight, bias)) in layers[..^1].Index())
        {
            var sums =
                norms.Length == 0
                    ? nn.functional.linear(batch, weight, bias)
                    : nn.functional.batch_norm(
                        nn.functional.linear(batch, weight),
                        norms[l].Mean,
                        norms[l].Variance,
                        norms[l].Gain,
                        bias,
                        training: true,
                        momentum: 1,
                        eps: Epsilon
                    );
            batch = sums.LeakyRelu(Leak);
        }

        return nn.functional.linear(
            comparison is null ? batch : cat([batch, Crowding(batch, comparison)], -1),
            layers[^1].Weight,
            layers[^1].Bias
        );
    }

    /// <summary>
    /// One step down the loss plus the pull of historical averaging, whose gradient is 2 · weight · (θ − mean θ).
    /// </summary>
    public double Descend(Tensor loss)
    {
        pool.ClearGradients();
        loss.backward();
        steps++;
        if (pull > 0)
        {
            var drift = pool.All.detach() - average;
            pool.All.grad!.AddInPlace(drift, 2 * pull);
            average.AddInPlace(drift, 1.0 / steps);
        }

        adam.step();
        recent?.AddInPlace(pool.All.detach() - recent, 3.0 / (steps + 2));
        return loss.item<float>();
    }

    /// <summary>The generator outside training, normalised by its statistics on a large batch of noise.</summary>
    public ReluNetwork Freeze(Tensor noise)
    {
        var (weights, current) = (pool.All.detach(), pool.All.detach().clone());
        weights.copy_(recent ?? current);
        Forward(noise);
        var network = Folded();
        weights.copy_(current);
        return network;
    }

    public void Dispose() => adam.Dispose();

    /// <summary>With the last batch's statistics, normalisation is affine and folds into its layer.</summary>
    private ReluNetwork Folded() =>
        new(
            [
                .. layers.Select(
                    (layer, l) =>
                    {
                        if (l >= norms.Length)
                            return (Tensors.Rows(layer.Weight), Tensors.Values(layer.Bias));
                        var scale = norms[l].Gain * norms[l].Variance.Plus(Epsilon).rsqrt();
                        return (
                            Tensors.Rows(scale.unsqueeze(1) * layer.Weight),
                            Tensors.Values(layer.Bias - (scale * norms[l].Mean))
                        );
                    }
                ),
            ],
            Leak
        );

    /// <summary>For each point and kernel, the mean over its batch of exp(−‖M_i − M_j‖₁).</summary>
    private static Tensor Crowding(Tensor features, Tensor projection)
    {
        var points = nn
            .functional.linear(features, projection)
            .transpose(-1, -2)
            .contiguous()
            .unflatten(features.dim() - 2, Kernels, KernelSize);
        return (points.unsqueeze(-1) - points.unsqueeze(-2)).abs().sum(-3).neg().exp().mean([-1]).transpose(-1, -2);
    }
}
