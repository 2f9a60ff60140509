using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Parameters and their gradients as views of two long vectors. The optimiser then takes one step in place of one for
/// each tensor, whose overhead would be most of a small network's training time.
/// </summary>
internal sealed class ParameterPool
{
    private readonly Tensor gradients;
    private long used;

    public ParameterPool(long count, Device device)
    {
        (Device, gradients) = (device, zeros(count, ScalarType.Float32, device));
        All = new Parameter(zeros_like(gradients)) { grad = gradients };
    }

    public Device Device { get; }

    public Parameter All { get; }

    public Tensor Take(Func<double> initial, params long[] shape)
    {
        var count = shape.Aggregate((product, length) => product * length);
        var view = All.detach().narrow(0, used, count).view(shape);
        view.copy_(tensor(Enumerable.Range(0, (int)count).Select(_ => (float)initial()).ToArray(), shape));
        var parameter = view.detach().requires_grad_();
        parameter.grad = gradients.narrow(0, used, count).view(shape);
        used += count;
        return parameter;
    }

    public void ClearGradients() => gradients.zero_();
}
