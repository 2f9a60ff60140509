using System.Numerics.Tensors;

namespace ResearchKit;

/// <summary>
/// Lines 6 to 15 of Brenner et al.'s algorithm: z ← Π(z + η g/‖g‖) from random starts, where g is the recourse LP's
/// gradient in ξ pulled back through the decoder. The starts step together, so the decoder sees batches, and each
/// keeps its own LP, whose basis a short step hardly changes.
/// </summary>
internal sealed class GradientAscent(LatentSet set) : IDisposable
{
    private readonly Random random = new(set.Ascent.Seed);
    private readonly PathLp?[] programs = new PathLp?[set.Ascent.Starts];
    private RecourseAtPlan? recourse;

    /// <summary>The worst scenario on the paths from fresh starts. One without recourse ends the search.</summary>
    public Atom Search(RecourseFunction function, int starts)
    {
        var atPlan = At(function);
        var context = function.Recourse.Context;
        var worst = new Atom([], 0, 1, double.NegativeInfinity);
        Climber[] climbers =
        [
            .. Enumerable
                .Range(0, starts)
                .Select(i => new Climber(
                    programs[i] ??= new PathLp(atPlan, function.Recourse.IsConvex, context),
                    set.Ball.Sample(random)
                )),
        ];
        for (var step = 0; climbers.Length > 0; step++)
        {
            context.Deadline.ThrowIfPassed();
            var climbing = climbers;
            var latents = Array.ConvertAll(climbing, climber => climber.Latent);
            var scenarios = set.Decode(latents);
            var results = context.Threads.Map(climbing.Length, i =>
                climbing[i].Program.At(scenarios[i], context.Deadline)
            );
            foreach (var (scenario, result) in scenarios.Zip(results))
            {
                if (result.Value > worst.Value)
                    worst = new Atom([.. scenario], 0, 1, result.Value);
            }

            if (double.IsInfinity(worst.Value) || step == set.Ascent.StepLimit)
                break;
            var gradients = set.PullBack(latents, Array.ConvertAll(results, result => result.Gradient));
            climbers = [.. climbing.Where((climber, i) => climber.TryStep(results[i].Value, gradients[i], set))];
        }

        return worst;
    }

    public void Dispose() => Array.ForEach(programs, program => program?.Dispose());

    private RecourseAtPlan At(RecourseFunction function)
    {
        if (recourse?.Plan == function.Plan)
            return recourse;
        Dispose();
        Array.Clear(programs);
        return recourse = new RecourseAtPlan(
            CapacitiesAsBounds.Of(function.Recourse.Model, function.Plan),
            function.Plan,
            function.Recourse.Varies
        );
    }

    private sealed class Climber(PathLp program, double[] start)
    {
        private double previous = double.NaN;
        private double best = double.NegativeInfinity;
        private int stepsSinceBest;

        public PathLp Program => program;

        public double[] Latent { get; private set; } = start;

        /// <summary>Moves uphill, unless the climb has converged.</summary>
        public bool TryStep(double value, double[] gradient, LatentSet set)
        {
            var options = set.Ascent;
            var leastChange = options.Tolerance * Math.Abs(value);
            var isNewBest = value > best + leastChange;
            best = isNewBest ? value : best;
            stepsSinceBest = isNewBest ? 0 : stepsSinceBest + 1;

            var length = TensorPrimitives.Norm(gradient);
            var hasConverged = length == 0 || Math.Abs(value - previous) <= leastChange;
            if (hasConverged || stepsSinceBest >= options.Patience)
                return false;
            previous = value;
            Latent = set.Ball.Project([.. Latent.Zip(gradient, (z, slope) => z + (options.StepSize * slope / length))]);
            return true;
        }
    }
}
