using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>Three linear layers with batch normalisation and a (leaky) ReLU between them, under training.</summary>
internal sealed class NormalisedNetwork
{
    private const double Epsilon = 1e-5;

    private readonly (Tensor Weight, Tensor Gain, Tensor Shift, Tensor Mean, Tensor Variance)[] hidden;
    private readonly Tensor weight;
    private readonly Tensor bias;
    private readonly double leak;

    /// <summary>Takes <see cref="ParameterCount"/> values from the pool, and starts them as PyTorch's layers would.</summary>
    public NormalisedNetwork(ParameterPool pool, int inputs, int outputs, VaeOptions options, Random random)
    {
        var width = options.HiddenUnits;
        Func<double> Uniform(int fanIn) => () => ((2 * random.NextDouble()) - 1) / Math.Sqrt(fanIn);

        // Normalisation would cancel a hidden layer's bias, so its shift is the only one.
        hidden =
        [
            .. new[] { inputs, width }.Select(fanIn => (
                pool.Take(Uniform(fanIn), width, fanIn), pool.Take(() => 1, width), pool.Take(() => 0, width),
                zeros(width, ScalarType.Float32, pool.Device), ones(width, ScalarType.Float32, pool.Device))),
        ];
        (weight, bias, leak) = (pool.Take(Uniform(width), outputs, width), pool.Take(Uniform(width), outputs), options.Leak);
    }

    public static long ParameterCount(long inputs, long outputs, long width) => (width * (inputs + width + 4)) + (outputs * (width + 1));

    /// <summary>In training each batch is normalised by its own statistics, and otherwise by their running means.</summary>
    public Tensor Forward(Tensor batch, bool isTraining)
    {
        foreach (var layer in hidden)
        {
            batch = nn.functional.batch_norm(nn.functional.linear(batch, layer.Weight), layer.Mean, layer.Variance, layer.Gain, layer.Shift, isTraining, eps: Epsilon);
            batch = leak == 0 ? batch.relu() : nn.functional.leaky_relu(batch, leak);
        }

        return nn.functional.linear(batch, weight, bias);
    }

    /// <summary>The network outside training, where normalisation is affine and folds into the layer before it.</summary>
    public DenseLayer[] Freeze() =>
    [
        .. hidden.Select(layer =>
        {
            var factor = layer.Gain / (layer.Variance + Epsilon).sqrt();
            return new DenseLayer(Tensors.Rows(layer.Weight * factor.unsqueeze(1)), Tensors.Values(layer.Shift - (layer.Mean * factor)));
        }),
        new DenseLayer(Tensors.Rows(weight), Tensors.Values(bias)),
    ];
}
