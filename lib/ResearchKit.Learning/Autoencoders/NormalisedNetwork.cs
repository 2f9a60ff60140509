using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// For each learner, three linear layers with batch normalisation and a (leaky) ReLU between them, under training.
/// </summary>
internal sealed class NormalisedNetwork
{
    private const double Epsilon = 1e-5;

    private readonly (Tensor Weight, Tensor Gain, Tensor Shift, Tensor Mean, Tensor Variance)[] hidden;
    private readonly Tensor weight;
    private readonly Tensor bias;
    private readonly int learners;
    private readonly int width;
    private readonly double leak;

    /// <summary>
    /// Takes <see cref="ParameterCount"/> values a learner from the pool, and starts them as PyTorch's layers would.
    /// </summary>
    public NormalisedNetwork(ParameterPool pool, int inputs, int outputs, VaeOptions options)
    {
        (learners, width, leak) = (pool.LearnerCount, options.HiddenUnits, options.Leak);
        Tensor Uniform(int fanIn, int rows, int columns) =>
            pool.Take(
                rows * columns,
                random => ((2 * random.NextDouble()) - 1) / Math.Sqrt(fanIn),
                learners,
                rows,
                columns
            );

        // Normalisation would cancel a hidden layer's bias, so its shift is the only one.
        hidden =
        [
            .. new[] { inputs, width }.Select(fanIn =>
                (
                    Uniform(fanIn, width, fanIn),
                    pool.Take(width, _ => 1, -1),
                    pool.Take(width, _ => 0, -1),
                    zeros(learners * width, ScalarType.Float32, pool.Device),
                    ones(learners * width, ScalarType.Float32, pool.Device)
                )
            ),
        ];
        (weight, bias) = (Uniform(width, width, outputs), Uniform(width, 1, outputs));
    }

    public static long ParameterCount(long inputs, long outputs, long width) =>
        (width * (inputs + width + 4)) + (outputs * (width + 1));

    /// <summary>
    /// Maps learner × sample × input to learner × sample × output. Outside training, running means replace the batch's
    /// statistics.
    /// </summary>
    public Tensor Forward(Tensor batch, bool isTraining)
    {
        // With the samples last, every learner's units are channels of one normalisation.
        var units = batch.transpose(1, 2);
        foreach (var layer in hidden)
        {
            units = nn.functional.batch_norm(
                layer.Weight.bmm(units).view(1, learners * width, -1),
                layer.Mean,
                layer.Variance,
                layer.Gain,
                layer.Shift,
                isTraining,
                eps: Epsilon
            );
            units = (leak == 0 ? units.relu() : units.LeakyRelu(leak)).view(learners, width, -1);
        }

        return units.transpose(1, 2).bmm(weight).AddInPlace(bias);
    }

    /// <summary>
    /// One learner's network outside training, where normalisation is affine and folds into the layer before it.
    /// </summary>
    public DenseLayer[] Freeze(int learner)
    {
        Tensor Own(Tensor all) => all.narrow(0, learner * width, width);
        return
        [
            .. hidden.Select(layer =>
            {
                var factor = Own(layer.Gain) / Own(layer.Variance).Plus(Epsilon).sqrt();
                return new DenseLayer(
                    Tensors.Rows(layer.Weight[learner] * factor.unsqueeze(1)),
                    Tensors.Values(Own(layer.Shift) - (Own(layer.Mean) * factor))
                );
            }),
            new DenseLayer(Tensors.Rows(weight[learner].t()), Tensors.Values(bias[learner])),
        ];
    }
}
