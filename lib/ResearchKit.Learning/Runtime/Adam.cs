using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Kingma and Ba's Adam on one vector of weights: TorchSharp's state and order of operations, with a step in
/// <see cref="Arithmetic"/>. A saved state begins with the name of this class, so renaming it would break checkpoints.
/// </summary>
internal sealed class Adam : TorchSharp.Modules.Adam
{
    private const double Decay = 0.999,
        Epsilon = 1e-8;

    private readonly Parameter weights;
    private readonly double rate,
        momentum;
    private readonly State moments;

    public Adam(Parameter weights, double rate, double momentum = 0.9)
        : base([weights], rate, momentum, Decay, Epsilon) =>
        (this.weights, this.rate, this.momentum, moments) = (weights, rate, momentum, (State)state_dict().State[0]);

    public override Tensor step(Func<Tensor>? closure = null) => _step<ParamGroup>(_ => Descend(), closure);

    private void Descend()
    {
        var (gradient, steps) = (weights.grad!, ++moments.step);
        moments.exp_avg.ScaleInPlace(momentum).AddInPlace(gradient, 1 - momentum);
        moments.exp_avg_sq.ScaleInPlace(Decay).AddProductInPlace(gradient, gradient, 1 - Decay);
        var spread = moments.exp_avg_sq.sqrt().Over(Math.Sqrt(1 - Math.Pow(Decay, steps))).AddInPlace(Epsilon);
        weights.AddQuotientInPlace(moments.exp_avg, spread, -rate / (1 - Math.Pow(momentum, steps)));
    }
}
