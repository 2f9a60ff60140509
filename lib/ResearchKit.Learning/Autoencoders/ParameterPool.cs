using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Parameters and their gradients as views of two long vectors. The optimiser then takes one step in place of one for
/// each tensor, whose overhead would be most of a small network's training time.
/// </summary>
internal sealed class ParameterPool
{
    private readonly Random[] streams;
    private readonly Tensor gradients;
    private long used;

    /// <param name="streams">One for each learner.</param>
    /// <param name="count">The parameters of one learner.</param>
    /// <param name="device">Where they live.</param>
    public ParameterPool(Random[] streams, long count, Device device)
    {
        (this.streams, Device, gradients) = (
            streams,
            device,
            zeros(streams.Length * count, ScalarType.Float32, device)
        );
        All = new Parameter(zeros_like(gradients)) { grad = gradients };
    }

    public int LearnerCount => streams.Length;

    public Device Device { get; }

    public Parameter All { get; }

    /// <summary>The next parameters, one learner's after another.</summary>
    public Tensor Take(int countPerLearner, Func<Random, double> initial, params long[] shape)
    {
        float[] values =
        [
            .. streams.SelectMany(random => Enumerable.Range(0, countPerLearner).Select(_ => (float)initial(random))),
        ];
        var parameter = All.detach()
            .narrow(0, used, values.Length)
            .copy_(tensor(values))
            .view(shape)
            .detach()
            .requires_grad_();
        parameter.grad = gradients.narrow(0, used, values.Length).view(shape);
        used += values.Length;
        return parameter;
    }

    public void ClearGradients() => gradients.zero_();
}
