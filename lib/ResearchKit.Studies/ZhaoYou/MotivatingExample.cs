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

    /// <summary>The optimum under <see cref="Target"/> at the paper's α′ = 0.05.</summary>
    public static double TrueOptimum { get; } = OptimumAt(adjustedRisk: 0.05);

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
    public static TwoStageModel Model() => Build(risk: 0.1, DivergenceBall.Variation(0.1));

    /// <summary>
    /// The optimum of (P3) under <see cref="Target"/>, at the model's own α′. It is null for any other model, to which
    /// the closed form does not apply.
    /// </summary>
    public static double? TrueOptimumOf(TwoStageModel model)
    {
        static IEnumerable<string> Statement(TwoStageModel model) =>
            [
                $"{model.IsMaximization} {model.Objective}",
                .. model.FirstStage.Variables.SelectMany(
                    array => array,
                    (_, x) => $"{x.IsInteger} {x.Lower} {x.Upper}"
                ),
                .. model.Constraints.Select(row => $"always {row}"),
                .. model.ChanceConstraints.SelectMany(chance => chance.Rows, (_, row) => $"{row.Body} {row.Relation}"),
            ];
        return
            Guard.NotNull(model).ChanceConstraints is [var limits] && Statement(model).SequenceEqual(Statement(Model()))
            ? OptimumAt(limits.AdjustedRisk)
            : null;
    }

    /// <summary>
    /// Trains a GAN from each start, and looks at them before training and then every so many epochs, until they have
    /// converged.
    /// </summary>
    /// <param name="samples">The observations.</param>
    /// <param name="options">The networks; their initial guesses are <see cref="Starts"/>.</param>
    /// <param name="interval">The epochs between checks; the paper's is 50.</param>
    /// <param name="epochLimit">The epoch of the last check, if they have not converged before it.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    public static IEnumerable<TrainingStage> TrainFromBothStarts(
        IReadOnlyList<double[]> samples,
        GanOptions? options = null,
        int interval = 50,
        int epochLimit = 500,
        CancellationToken cancellationToken = default
    ) => Train(samples, options ?? new GanOptions(), interval, epochLimit, convergenceShare: 0.05, cancellationToken);

    internal static TwoStageModel Build(double risk, DivergenceBall ambiguity)
    {
        var model = new TwoStageModel();
        var x = model.FirstStage.Continuous("x", 3);
        var xi = model.Uncertain("ξ", 3);
        Constraint[] rows = [x[0] + x[1] + xi[0] <= 10, x[1] + x[2] + xi[1] <= 11, x[0] + x[2] + xi[2] <= 12];
        model.AddChance(rows, risk, ambiguity, "limits");
        model.Maximize(x.Sum());
        return model;
    }

    internal static IEnumerable<TrainingStage> Train(
        IReadOnlyList<double[]> samples,
        GanOptions options,
        int interval,
        int epochLimit,
        double convergenceShare,
        CancellationToken cancellationToken
    )
    {
        Guard.Positive(interval, nameof(interval));
        using var first = new Gan(samples, options with { InitialGuess = Starts[0] });
        using var second = new Gan(samples, options with { InitialGuess = Starts[1], Seed = options.Seed + 1 });
        double? firstDistance = null;
        for (var epoch = 0; epoch <= epochLimit; epoch = Math.Min(epoch + interval, epochLimit))
        {
            Sampler[] generators =
            [
                first.Advance(epoch - first.History.Count, cancellationToken),
                second.Advance(epoch - second.History.Count, cancellationToken),
            ];
            var distance = MathNet.Numerics.Distance.Euclidean(Centre(generators[0]), Centre(generators[1]));
            firstDistance ??= distance;
            var hasConverged = distance <= convergenceShare * firstDistance;
            yield return new TrainingStage(epoch, generators, distance, hasConverged);
            if (hasConverged || epoch == epochLimit)
                yield break;
        }
    }

    /// <summary>A distribution's mean, from 10,000 draws.</summary>
    internal static double[] Centre(Sampler sampler)
    {
        var draws = Guard.NotNull(sampler).Sample(10_000, seed: 0);
        return [.. draws[0].Select((_, k) => draws.Average(draw => draw[k]))];
    }

    /// <summary>The rows add up to 2 Σx ≤ 33 − Σ slack, and by symmetry each slack is Φ⁻¹(∛(1 − α′)).</summary>
    private static double OptimumAt(double adjustedRisk) =>
        (33 - (3 * Normal.InvCDF(0, 1, Math.Cbrt(1 - adjustedRisk)))) / 2;

    private static Sampler Around(double centre) =>
        Sampler.From(3, random => [.. Normal.Samples(random, centre, 1).Take(3)]);
}
