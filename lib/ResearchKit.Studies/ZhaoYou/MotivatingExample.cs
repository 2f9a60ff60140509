using MathNet.Numerics.Distributions;
using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// Problem (P3), and the training from two starts of Figure 6. The paper gives none of the three distributions.
/// </summary>
public static class MotivatingExample
{
    /// <summary>The distribution of the data: three independent standard normals.</summary>
    public static Sampler Target { get; } = Around(0);

    /// <summary>
    /// The initial guesses: the target moved by 1 and by 3.5 in each coordinate, so that their centres are the paper's
    /// 4.33 apart.
    /// </summary>
    public static IReadOnlyList<Sampler> Starts { get; } = [Around(1), Around(3.5)];

    /// <summary>
    /// The optimum under <see cref="Target"/>. The rows add up to 2 Σx ≤ 33 − Σ slack, and by symmetry each slack is
    /// Φ⁻¹(∛0.95).
    /// </summary>
    public static double TrueOptimum { get; } = (33 - (3 * Normal.InvCDF(0, 1, Math.Cbrt(0.95)))) / 2;

    /// <summary>The paper's N = 200 and H = M = 20, with ten candidates of 1,000 samples.</summary>
    public static ChanceOptions Options { get; } =
        new()
        {
            Batches = 20,
            CandidateSamples = 1_000,
            CandidateRiskRatio = 0.7,
            RoundLimit = 1,
        };

    /// <summary>(31) to (34), maximised: as printed, a minimisation, its optimum is 0.</summary>
    public static TwoStageModel Model()
    {
        var model = new TwoStageModel();
        var (x, xi) = (model.FirstStage.Continuous("x", 3), model.Uncertain("ξ", 3));
        model.AddChance(
            [x[0] + x[1] + xi[0] <= 10, x[1] + x[2] + xi[1] <= 11, x[0] + x[2] + xi[2] <= 12],
            risk: 0.1,
            DivergenceBall.Variation(0.1),
            "limits"
        );
        model.Maximize(x.Sum());
        return model;
    }

    /// <summary>
    /// Trains a GAN from each start, and looks at them before training and then every so many epochs, until they have
    /// converged.
    /// </summary>
    /// <param name="samples">The observations.</param>
    /// <param name="options">The networks; their initial guesses are <see cref="Starts"/>.</param>
    /// <param name="interval">The epochs between checks; the paper's is 50.</param>
    /// <param name="epochLimit">Where to give up. The last checkpoint then has not converged.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    public static IEnumerable<TrainingStage> TrainFromBothStarts(
        IReadOnlyList<double[]> samples,
        GanOptions? options = null,
        int interval = 50,
        int epochLimit = 500,
        CancellationToken cancellationToken = default
    )
    {
        Guard.Positive(interval, nameof(interval));
        options ??= new GanOptions();
        using Gan first = new(samples, options with { InitialGuess = Starts[0] }),
            second = new(samples, options with { InitialGuess = Starts[1], Seed = options.Seed + 1 });
        double? initial = null;
        for (var epoch = 0; epoch <= epochLimit; epoch += interval)
        {
            Sampler[] generators =
            [
                first.Advance(epoch - first.History.Count, cancellationToken),
                second.Advance(epoch - second.History.Count, cancellationToken),
            ];
            var distance = MathNet.Numerics.Distance.Euclidean(Centre(generators[0]), Centre(generators[1]));
            var checkpoint = new TrainingStage(epoch, generators, distance, distance <= 0.05 * (initial ??= distance));
            yield return checkpoint;
            if (checkpoint.HasConverged)
                yield break;
        }
    }

    /// <summary>A distribution's mean, from 10,000 draws.</summary>
    internal static double[] Centre(Sampler sampler)
    {
        var draws = Guard.NotNull(sampler).Sample(10_000, seed: 0);
        return [.. draws[0].Select((_, k) => draws.Average(draw => draw[k]))];
    }

    private static Sampler Around(double centre) =>
        Sampler.From(3, random => [.. Normal.Samples(random, centre, 1).Take(3)]);
}
