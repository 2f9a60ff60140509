using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>One trial of section 4.1: every method on one instance and its data.</summary>
/// <param name="Seed">That of the <see cref="ProductionDistribution"/>.</param>
/// <param name="Budget">C&amp;CG on the budget set (6b), solved exactly.</param>
/// <param name="Ellipsoid">C&amp;CG on the ellipsoid (6c), against a local search.</param>
/// <param name="Agro">One for each bottleneck dimension.</param>
public sealed record ProductionTrial(
    int Seed,
    PlanOutcome Budget,
    PlanOutcome Ellipsoid,
    IReadOnlyList<AgroOutcome> Agro
)
{
    internal static SolveOptions Options { get; } = new() { IterationLimit = 200 };

    /// <summary>
    /// Runs a trial for each seed. Their networks are trained side by side, which is quicker than one by one.
    /// </summary>
    public static IReadOnlyList<ProductionTrial> Run(
        int facilities,
        int markets,
        IEnumerable<int> seeds,
        IEnumerable<int> latentDimensions,
        VaeOptions training,
        CancellationToken cancellationToken = default
    )
    {
        (int Seed, ProductionDistribution Problem)[] trials =
        [
            .. seeds.Select(seed => (seed, new ProductionDistribution(facilities, markets, seed))),
        ];
        var datasets = trials.Select(trial => (trial.Problem.Data.Training, Seeds.Derive(trial.Seed, "training")));
        Vae[][] networks =
        [
            .. latentDimensions.Select(latent =>
                trials.Length == 0
                    ? []
                    : Vae.TrainEach(datasets, training with { LatentDimension = latent }, null, cancellationToken)
            ),
        ];
        return
        [
            .. trials.Select(
                (trial, i) => Run(trial.Problem, trial.Seed, networks.Select(each => each[i]), cancellationToken)
            ),
        ];
    }

    /// <summary>AGRO's outcome for a bottleneck dimension that was run.</summary>
    public AgroOutcome With(int latentDimension) =>
        Agro.FirstOrDefault(each => each.LatentDimension == latentDimension)
        ?? throw new ArgumentException($"This trial has no run with L = {latentDimension}.", nameof(latentDimension));

    internal static UncertaintySet LatentSet(Vae vae, Split data, int seed, AscentOptions? ascent = null) =>
        UncertaintySet.Latent(
            vae.Decoder,
            new Calibration().Ball(vae.Encode(data.Calibration)),
            (ascent ?? new AscentOptions()) with
            {
                Seed = Seeds.Derive(seed, "ascent"),
            }
        );

    internal static UncertaintySet BudgetSet(Split data) =>
        new Calibration().Budget(data.Training, data.Calibration, BudgetScale.Variance);

    internal static UncertaintySet EllipsoidSet(Split data) =>
        new Calibration().Ellipsoid(data.Training, data.Calibration);

    private static ProductionTrial Run(
        ProductionDistribution problem,
        int seed,
        IEnumerable<Vae> networks,
        CancellationToken cancellation
    )
    {
        var data = problem.Data;
        PlanOutcome Solve(UncertaintySet set, SolveOptions? options = null) =>
            PlanOutcome.Of(
                problem.Model.Solve(Criterion.WorstCase(set), options ?? Options, cancellation),
                data.Test,
                cancellation
            );
        return new ProductionTrial(
            seed,
            Solve(BudgetSet(data)),
            Solve(EllipsoidSet(data), Baseline.WithLocalSearch(Options)),
            [
                .. networks.Select(vae => new AgroOutcome(
                    vae.Decoder.LatentDimension,
                    Solve(LatentSet(vae, data, seed)),
                    GenerativeMetrics.Of(
                        data.Test,
                        Sampler.Decoded(vae.Decoder).Sample(data.Test.Count, Seeds.Derive(seed, "samples"))
                    )
                )),
            ]
        );
    }
}
