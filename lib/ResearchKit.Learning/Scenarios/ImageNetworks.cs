using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// The generator and the critic of Zhou et al.'s Figures 3 and 4, each as a function of one flat vector of weights.
/// </summary>
/// <param name="Rows">An image's height.</param>
/// <param name="Columns">Its width.</param>
/// <param name="Noise">The length of the noise.</param>
/// <param name="Features">The length of the features.</param>
/// <param name="Channels">The generator's channels.</param>
internal sealed record ImageNetworks(int Rows, int Columns, int Noise, int Features, int Channels)
{
    // The noise and the features each become this many maps.
    private const int Maps = 2;
    private const int Kernel = 3;
    private const double Leak = 0.2;

    private int Pixels => Rows * Columns;

    public Layer[] GeneratorLayers() =>
        [
            new(Maps * Pixels, Noise),
            new(Maps * Pixels, Features),
            new(Channels, 2 * Maps, Kernel),
            new(Channels, Channels, Kernel),
            new(1, Channels, Kernel),
        ];

    /// <summary>Each convolution halves the height, since sorted rows mostly repeat their neighbours.</summary>
    public Layer[] CriticLayers() =>
        [
            new(Pixels, Features),
            new(Channels, 2, Kernel, 2),
            new(2 * Channels, Channels, Kernel, 2),
            new(Channels, 2 * Channels, Kernel, 2),
            new(1, Channels * ((Rows + 7) / 8) * Columns),
        ];

    /// <summary>Uniform within 1/√fan-in, as Torch starts its layers.</summary>
    public static float[] FirstWeights(Layer[] layers, Random random) =>
        [
            .. layers.SelectMany(layer =>
                Enumerable
                    .Range(0, layer.Size)
                    .Select(_ => (float)(((2 * random.NextDouble()) - 1) / Math.Sqrt(layer.FanIn)))
            ),
        ];

    /// <summary>Binary images. The gradient passes straight through the rounding, as if it were not there.</summary>
    public Tensor Generate(Tensor weights, Tensor noise, Tensor features)
    {
        var layers = Bind(GeneratorLayers(), weights);
        var maps = Stack(layers[0](noise), layers[1](features));
        var soft = layers[4](Activate(layers[3](Activate(layers[2](maps))))).sigmoid();
        return soft.round().detach().Plus(soft - soft.detach());
    }

    public Tensor Score(Tensor weights, Tensor images, Tensor features) => Score(weights, images, features, []);

    /// <summary>
    /// The mean of (‖g‖ − 1)² over images, where g is the score's gradient in the image. The critic is piecewise
    /// linear, so the penalty's derivative in the weights is that of the score's slope along ∂penalty/∂g, a pass
    /// through the same layers with their activations frozen. Torch's second derivative of a convolution gives the
    /// same, several times slower.
    /// </summary>
    public Tensor Penalty(Tensor weights, Tensor images, Tensor features)
    {
        List<Tensor> sums = [];
        var at = images.detach().requires_grad_();
        var gradient = autograd
            .grad([Score(weights.detach(), at, features, sums).sum()], [at])[0]
            .detach()
            .requires_grad_();
        var penalty = gradient.flatten(1).Squared().sum(1).Plus(1e-12).sqrt().Plus(-1).Squared().mean();
        var direction = autograd.grad([penalty], [gradient])[0];
        var layers = Bind(CriticLayers(), weights, hasBias: false);
        var slope = Stack(direction, zeros_like(direction).flatten(1));
        foreach (var (layer, sum) in layers[1..].Zip(sums))
            slope = layer(slope) * sum.detach().sign().ClampBelowInPlace(Leak);
        var along = layers[^1](Flatten(slope)).sum();
        return penalty.detach().Plus(along - along.detach());
    }

    private static Tensor Flatten(Tensor maps) => maps.permute(0, 2, 3, 1).flatten(1);

    private static Tensor Activate(Tensor values) => values.LeakyRelu(Leak);

    private static Func<Tensor, Tensor>[] Bind(Layer[] layers, Tensor weights, bool hasBias = true) =>
        [
            .. layers.Zip(
                weights.split([.. layers.Select(layer => (long)layer.Size)]),
                Func<Tensor, Tensor> (layer, own) =>
                {
                    var (matrix, bias) = (
                        own.narrow(0, 0, layer.Size - layer.Outputs),
                        hasBias ? own.narrow(0, layer.Size - layer.Outputs, layer.Outputs) : null
                    );
                    return layer.Kernel == 1
                        ? input => nn.functional.linear(input, matrix.view(layer.Outputs, layer.Inputs), bias)
                        : input =>
                            nn.functional.conv2d(
                                input,
                                matrix.view(layer.Outputs, layer.Inputs, layer.Kernel, layer.Kernel),
                                bias,
                                strides: [layer.RowStride, 1],
                                padding: [layer.Kernel / 2, layer.Kernel / 2]
                            );
                }
            ),
        ];

    /// <summary>Also lists what each activation was given.</summary>
    private Tensor Score(Tensor weights, Tensor images, Tensor features, List<Tensor> sums)
    {
        var layers = Bind(CriticLayers(), weights);
        var maps = Stack(images, layers[0](features));
        foreach (var layer in layers[1..^1])
        {
            sums.Add(layer(maps));
            maps = Activate(sums[^1]);
        }

        return layers[^1](Flatten(maps));
    }

    /// <summary>
    /// Maps as the channels of one tensor. They lie last in memory, which spares each convolution two transpositions.
    /// </summary>
    private Tensor Stack(Tensor first, Tensor second) =>
        cat([first.reshape(first.shape[0], Rows, Columns, -1), second.view(second.shape[0], Rows, Columns, -1)], 3)
            .permute(0, 3, 1, 2);

    /// <summary>A convolution, or with a kernel of 1 a fully connected layer.</summary>
    internal sealed record Layer(int Outputs, int Inputs, int Kernel = 1, int RowStride = 1)
    {
        public int FanIn => Inputs * Kernel * Kernel;

        public int Size => Outputs * (FanIn + 1);
    }
}
