using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>
/// The ledger's stored trials of section 4.1, which Figure 3 and Tables 3 and 4 share. A key leaves out the settings
/// that no profile changes.
/// </summary>
internal static class ProductionRun
{
    public const double ProofSeconds = 1;

    public static ProductionSettings Settings(Profile profile) =>
        profile == Profile.Paper
            ? ProductionSettings.Paper
            : ProductionSettings.Paper with
            {
                Trials = 3,
                TimedTrials = 1,
            };

    public static string? Reduction(this ProductionResults run) =>
        run.Settings.Trials < ProductionSettings.Paper.Trials
            ? $"{run.Settings.Trials} of {ProductionSettings.Paper.Trials} trials a size"
            : null;

    public static ProductionResults Of(RunContext context)
    {
        var settings = Settings(context.Profile);
        var blocks = context.Each(ProductionExperiment.Blocks(settings), block =>
        {
            var (size, seeds) = block;
            var key = new Block(size.Facilities, size.Markets, seeds[0], seeds.Length, settings.Training);
            var own = settings with { Sizes = [size], Seed = seeds[0], Trials = seeds.Length };
            IReadOnlyList<ProductionTrial> Run() =>
                [.. ProductionExperiment.Run(own, null, context.Cancellation).Trials[size.Markets]];
            return context.Trial("brenner/production", key, _ => Run()).Select(trial => (size.Markets, trial));
        });
        return new ProductionResults(settings, blocks.SelectMany(block => block));
    }

    /// <summary>The same trials, with the gap that the exact adversary leaves on each ellipsoid's plan.</summary>
    public static ProductionResults Proved(this ProductionResults run, RunContext context)
    {
        var settings = run.Settings;
        (int, ProductionTrial) Prove((int Facilities, int Markets) size, ProductionTrial trial)
        {
            var key = new Proof(size.Facilities, size.Markets, trial.Seed, trial.Ellipsoid, ProofSeconds);
            var gap = context.Trial("brenner/production-proof", key, _ =>
            {
                var problem = settings.Instance(size, trial.Seed);
                var set = settings.EllipsoidSet(problem.Data);
                return Baseline.ProvedGap(
                    problem.Model,
                    set,
                    key.Plan,
                    settings.Options,
                    key.Seconds,
                    context.Cancellation
                );
            });
            return (size.Markets, trial with { Ellipsoid = trial.Ellipsoid with { Gap = gap } });
        }

        var sizes = context.Each(settings.Sizes, size =>
            context.Each(run.Trials[size.Markets], trial => Prove(size, trial))
        );
        return new ProductionResults(settings, sizes.SelectMany(size => size));
    }

    /// <summary>
    /// For each trial at the largest size, two baselines of our own: the budget set by standard deviations, and the
    /// fewest held-out samples that give the guarantee.
    /// </summary>
    public static OwnBaselines[] Simpler(this ProductionResults run, RunContext context)
    {
        var (settings, calibration) = (run.Settings, run.Settings.Calibration);
        var (facilities, markets) = settings.Sizes[^1];
        OwnBaselines Solve(int seed)
        {
            var problem = settings.Instance((facilities, markets), seed);
            var data = problem.Data;
            PlanOutcome Judge(UncertaintySet set) =>
                ProductionExperiment.Judge(settings, problem.Model, set, data, context.Cancellation);
            return new OwnBaselines(
                Judge(calibration.Budget(data.Training, data.Calibration)),
                Judge(UncertaintySet.Finite([.. data.Calibration.Take(calibration.LeastSamples)]))
            );
        }

        var keys = run.Trials[markets]
            .Select(trial => new
            {
                facilities,
                markets,
                trial.Seed,
            });
        return context.Each(keys, key => context.Trial("brenner/production-simpler", key, _ => Solve(key.Seed)));
    }

    internal sealed record OwnBaselines(PlanOutcome ByStandardDeviation, PlanOutcome Samples);

    private sealed record Proof(int Facilities, int Markets, int Seed, PlanOutcome Plan, double Seconds)
    {
        public override string ToString() => $"({Facilities}, {Markets}), seed {Seed}";
    }

    private sealed record Block(int Facilities, int Markets, int FirstSeed, int Count, VaeOptions Training)
    {
        public override string ToString() => $"({Facilities}, {Markets}), seeds {FirstSeed} to {FirstSeed + Count - 1}";
    }
}
