using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>The generator and the critic of Zhou et al.'s Figures 3 and 4, each as a function of one flat vector of weights.</summary>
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
        [new(Maps * Pixels, Noise), new(Maps * Pixels, Features), new(Channels, 2 * Maps, Kernel), new(Channels, Channels, Kernel), new(1, Channels, Kernel)];

    public Layer[] CriticLayers() =>
        [new(Pixels, Features), new(Channels, 2, Kernel), new(2 * Channels, Channels, Kernel), new(Channels, 2 * Channels, Kernel), new(1, Channels * Pixels)];

    /// <summary>Uniform within 1/√fan-in, as Torch starts its layers.</summary>
    public static float[] FirstWeights(Layer[] layers, Random random) =>
        [.. layers.SelectMany(layer => Enumerable.Range(0, layer.Size).Select(_ => (float)(((2 * random.NextDouble()) - 1) / Math.Sqrt(layer.FanIn))))];

    /// <summary>Binary images. The gradient passes straight through the rounding, as if it were not there.</summary>
    public Tensor Generate(Tensor weights, Tensor noise, Tensor features)
    {
        var layers = Bind(GeneratorLayers(), weights);
        var maps = cat([AsMaps(layers[0](noise)), AsMaps(layers[1](features))], 1);
        var soft = layers[4](Activate(layers[3](Activate(layers[2](maps))))).sigmoid();
        return soft.round().detach() + (soft - soft.detach());
    }

    public Tensor Score(Tensor weights, Tensor images, Tensor features)
    {
        var layers = Bind(CriticLayers(), weights);
        var maps = cat([images, AsMaps(layers[0](features))], 1);
        return layers[4](Activate(layers[3](Activate(layers[2](Activate(layers[1](maps)))))).flatten(1));
    }

    private static Tensor Activate(Tensor values) => nn.functional.leaky_relu(values, Leak);

    private static Func<Tensor, Tensor>[] Bind(Layer[] layers, Tensor weights) =>
    [
        .. layers.Zip(weights.split([.. layers.Select(layer => (long)layer.Size)]), Func<Tensor, Tensor> (layer, own) =>
        {
            var (matrix, bias) = (own.narrow(0, 0, layer.Size - layer.Outputs), own.narrow(0, layer.Size - layer.Outputs, layer.Outputs));
            return layer.Kernel == 1
                ? input => nn.functional.linear(input, matrix.view(layer.Outputs, layer.Inputs), bias)
                : input => nn.functional.conv2d(input, matrix.view(layer.Outputs, layer.Inputs, layer.Kernel, layer.Kernel), bias, padding: [layer.Kernel / 2, layer.Kernel / 2]);
        }),
    ];

    private Tensor AsMaps(Tensor values) => values.view(values.shape[0], -1, Rows, Columns);

    /// <summary>A convolution, or with a kernel of 1 a fully connected layer.</summary>
    internal sealed record Layer(int Outputs, int Inputs, int Kernel = 1)
    {
        public int FanIn => Inputs * Kernel * Kernel;

        public int Size => Outputs * (FanIn + 1);
    }
}
