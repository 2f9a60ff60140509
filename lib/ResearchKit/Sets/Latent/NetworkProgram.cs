using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// ξ = f(z) with z in a ball, as rows of a program: Brenner et al.'s (7f) to (7m). The implications (7j) and (7k) use
/// each unit's range, which interval arithmetic derives from the ball.
/// </summary>
internal sealed class NetworkProgram
{
    private readonly ReluNetwork network;
    private readonly LatentBall ball;

    // The range of each layer's outputs, before the activation.
    private readonly List<(double Least, double Most)[]> ranges = [];

    public NetworkProgram(ReluNetwork network, LatentBall ball)
    {
        this.network = network;
        this.ball = ball;
        (double Least, double Most)[] inputs = [.. ball.Least.Zip(ball.Most)];
        foreach (var (weights, bias) in network.Layers)
        {
            (double, double) Range(double[] row, double shift)
            {
                var reach = ranges.Count == 0 ? ball.Radius * TensorPrimitives.Norm(row) : double.PositiveInfinity;
                var lowest = row.Select((weight, j) => weight * (weight > 0 ? inputs[j].Least : inputs[j].Most));
                var highest = row.Select((weight, j) => weight * (weight > 0 ? inputs[j].Most : inputs[j].Least));
                var least = Math.Max(-reach, lowest.Sum());
                var most = Math.Min(reach, highest.Sum());
                return (shift + Math.Min(least, most), shift + Math.Max(least, most));
            }

            ranges.Add([.. weights.Zip(bias, Range)]);
            inputs = [.. ranges[^1].Select(range => (network.Activate(range.Least), network.Activate(range.Most)))];
        }
    }

    public double[] Least => [.. ranges[^1].Select(range => range.Least)];

    public double[] Most => [.. ranges[^1].Select(range => range.Most)];

    /// <summary>Returns the columns of ξ. Those of z follow them.</summary>
    public int[] AddTo(MathProgram program)
    {
        int[] scenario = [.. ranges[^1].Select(range => program.AddColumn(range.Least, range.Most))];
        int[] latent = [.. ball.Least.Zip(ball.Most, (least, most) => program.AddColumn(least, most))];
        var squares = latent.Select(z => new ProductTerm(z, z, 1));
        program.AddQuadraticRow(new LinearForm(), squares, double.NegativeInfinity, ball.Radius * ball.Radius);
        LinearForm[] inputs = [.. latent.Select(z => new LinearForm((z, 1)))];
        foreach (var (l, (weights, bias)) in network.Layers.Index())
        {
            var outputs = new LinearForm[bias.Length];
            for (var i = 0; i < bias.Length; i++)
            {
                LinearForm value;
                if (l == ranges.Count - 1)
                    value = new LinearForm((scenario[i], 1));
                else
                    (value, outputs[i]) = AddUnit(program, ranges[l][i].Least, ranges[l][i].Most);
                foreach (var (input, weight) in inputs.Zip(weights[i]))
                    value.Add(input, -weight);
                program.AddRow(value, bias[i], bias[i]);
            }

            inputs = outputs;
        }

        return scenario;
    }

    public double[] Latent(double[] values, int[] scenario) =>
        values.AsSpan(scenario[^1] + 1, ball.Dimension).ToArray();

    /// <summary>
    /// A unit's value as a positive less a negative part, of which a binary allows one, and its activation.
    /// </summary>
    private (LinearForm Value, LinearForm Activation) AddUnit(MathProgram program, double least, double most)
    {
        var positive = program.AddColumn(0, Math.Max(most, 0));
        var negative = program.AddColumn(0, Math.Max(-least, 0));
        if (least < 0 && most > 0)
        {
            var isOff = program.AddColumn(0, 1, 0, integer: true);
            program.AddAtMost(new LinearForm((positive, 1), (isOff, most)), most);
            program.AddAtMost(new LinearForm((negative, 1), (isOff, least)), 0);
        }

        var value = new LinearForm((positive, 1), (negative, -1));
        var activation = new LinearForm((positive, 1)).Add(negative, -network.Leak);
        return (value, activation);
    }
}
