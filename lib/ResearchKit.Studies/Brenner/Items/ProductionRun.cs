using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>The trials of section 4.1, by number of markets. Figure 3 and Tables 3 and 4 share them.</summary>
internal sealed record ProductionRun(ILookup<int, ProductionTrial> Trials, string? Reduction)
{
    public const double ProofSeconds = 1;

    private const int PublishedTrials = 50;
    private const int TrialsTogether = 10;

    public static int[] LatentDimensions => [1, 2, 4];

    public static ProductionRun Of(RunContext context)
    {
        var count = context.Profile == Profile.Paper ? PublishedTrials : 3;

        // Each size gets its turn before any gets a second, so a run that is cut short is balanced.
        var blocks =
            from seeds in Enumerable.Range(1, count).Chunk(TrialsTogether)
            from size in ProductionDistribution.Sizes
            select new Block(size.Facilities, size.Markets, seeds[0], seeds.Length, ProductionDistribution.Training);
        var trials = context
            .Each(blocks, block =>
                context
                    .Trial("brenner/production", block, each => each.Run(context.Cancellation))
                    .Select(trial => (block.Markets, Trial: trial))
            )
            .SelectMany(block => block);
        return new ProductionRun(
            trials.ToLookup(each => each.Markets, each => each.Trial),
            count < PublishedTrials ? $"{count} of {PublishedTrials} trials a size" : null
        );
    }

    /// <summary>The same trials, with the gap that the exact adversary leaves on each ellipsoid's plan.</summary>
    public ProductionRun Proved(RunContext context)
    {
        var trials = context
            .Each(ProductionDistribution.Sizes, size => context.Each(Trials[size.Markets], trial =>
                {
                    var gap = context.Trial(
                        "brenner/production-proof",
                        new Proof(size.Facilities, size.Markets, trial.Seed, trial.Ellipsoid, ProofSeconds),
                        proof => proof.Run(context.Cancellation)
                    );
                    return (size.Markets, Trial: trial with { Ellipsoid = trial.Ellipsoid with { Gap = gap } });
                }))
            .SelectMany(size => size);
        return this with { Trials = trials.ToLookup(each => each.Markets, each => each.Trial) };
    }

    /// <summary>
    /// For each trial at the largest size, two baselines of our own: the budget set by standard deviations, and the
    /// fewest held-out samples that give the guarantee.
    /// </summary>
    public OwnBaselines[] Simpler(RunContext context)
    {
        var (facilities, markets) = ProductionDistribution.Sizes[^1];
        return [.. context.Each(Trials[markets], trial => context.Trial(
                    "brenner/production-simpler",
                    new
                    {
                        facilities,
                        markets,
                        trial.Seed,
                    },
                    _ =>
                    {
                        var problem = new ProductionDistribution(facilities, markets, trial.Seed);
                        var (data, calibration) = (problem.Data, new Calibration());
                        PlanOutcome Solve(UncertaintySet set) =>
                            PlanOutcome.Of(
                                problem.Model.Solve(
                                    Criterion.WorstCase(set),
                                    ProductionTrial.Options,
                                    context.Cancellation
                                ),
                                data.Test,
                                context.Cancellation
                            );
                        return new OwnBaselines(
                            Solve(calibration.Budget(data.Training, data.Calibration)),
                            Solve(UncertaintySet.Finite([.. data.Calibration.Take(calibration.LeastSamples)]))
                        );
                    }
                ))];
    }

    internal sealed record OwnBaselines(PlanOutcome ByStandardDeviation, PlanOutcome Samples);

    private sealed record Proof(int Facilities, int Markets, int Seed, PlanOutcome Plan, double Seconds)
    {
        public double Run(CancellationToken cancellation)
        {
            var problem = new ProductionDistribution(Facilities, Markets, Seed);
            return Baseline.ProvedGap(
                problem.Model,
                ProductionTrial.EllipsoidSet(problem.Data),
                Plan,
                ProductionTrial.Options,
                Seconds,
                cancellation
            );
        }

        public override string ToString() => $"({Facilities}, {Markets}), seed {Seed}";
    }

    private sealed record Block(int Facilities, int Markets, int FirstSeed, int Count, VaeOptions Training)
    {
        public IReadOnlyList<ProductionTrial> Run(CancellationToken cancellation) =>
            ProductionTrial.Run(
                Facilities,
                Markets,
                Enumerable.Range(FirstSeed, Count),
                LatentDimensions,
                Training,
                cancellation
            );

        public override string ToString() => $"({Facilities}, {Markets}), seeds {FirstSeed} to {FirstSeed + Count - 1}";
    }
}
