using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// An instance of section 4.1 that is run for its times: each network is trained alone, as a user's would be.
/// </summary>
internal sealed record ProductionTiming(
    int Facilities,
    int Markets,
    int Seed,
    VaeOptions Training,
    AscentOptions Ascent,
    double ExactSeconds
)
{
    public static ProductionTiming[] All(Profile profile) =>
        [
            .. from seed in Enumerable.Range(1, profile == Profile.Paper ? 2 : 1)
            from size in ProductionDistribution.Sizes
            select new ProductionTiming(
                size.Facilities,
                size.Markets,
                seed,
                ProductionDistribution.Training,
                new AscentOptions(),
                ExactSeconds: 2
            ),
        ];

    public MethodTimes[] In(RunContext context) =>
        context.Trial("brenner/production-times", this, _ => Run(context.Cancellation));

    public override string ToString() => $"({Facilities}, {Markets}), seed {Seed}";

    private MethodTimes[] Run(CancellationToken cancellation)
    {
        var problem = new ProductionDistribution(Facilities, Markets, Seed);
        var (data, limit) = (problem.Data, TimeSpan.FromSeconds(ExactSeconds));
        TimedSolve Time(UncertaintySet set, SolveOptions options)
        {
            var solution = problem.Model.Solve(Criterion.WorstCase(set), options, cancellation);
            return new TimedSolve(solution.Times.Total.TotalSeconds, solution.Status, solution.Gap);
        }

        MethodTimes Agro(int latent)
        {
            var clock = Stopwatch.StartNew();
            var vae = Vae.Train(
                data.Training,
                Training with
                {
                    LatentDimension = latent,
                    Seed = Seeds.Derive(Seed, "training"),
                },
                null,
                cancellation
            );
            TimedSolve Climb(AscentOptions ascent) =>
                Time(ProductionTrial.LatentSet(vae, data, Seed, ascent), ProductionTrial.Options);
            return new MethodTimes(
                BrennerStudy.Agro(latent),
                clock.Elapsed.TotalSeconds,
                Climb(Ascent),
                Climb(Ascent with { Patience = null })
            );
        }

        var (budget, ellipsoid, published) = (
            ProductionTrial.BudgetSet(data),
            ProductionTrial.EllipsoidSet(data),
            new SolveOptions { Algorithm = Algorithm.BasicCcg, TimeLimit = limit }
        );
        var baseline = Baseline.Solve(problem.Model, ellipsoid, limit, ProductionTrial.Options, cancellation);
        return
        [
            new("Budget", double.NaN, Time(budget, ProductionTrial.Options), Time(budget, published)),
            new(
                "Ellipsoid",
                double.NaN,
                new TimedSolve(
                    (baseline.Solution.Times.Total + baseline.Proof.Elapsed).TotalSeconds,
                    baseline.Proof.Status,
                    baseline.Gap
                ),
                Time(ellipsoid, published)
            ),
            .. ProductionRun.LatentDimensions.Select(Agro),
        ];
    }
}
