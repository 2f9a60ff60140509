using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>The key under which the ledger stores one timed instance of section 4.1.</summary>
internal sealed record ProductionTiming(
    int Facilities,
    int Markets,
    int Seed,
    VaeOptions Training,
    AscentOptions Ascent,
    double ExactSeconds
)
{
    public static ProductionTimes All(ProductionSettings settings, RunContext context)
    {
        var timings =
            from seed in Enumerable.Range(settings.Seed, settings.TimedTrials)
            from size in settings.Sizes
            select new ProductionTiming(
                size.Facilities,
                size.Markets,
                seed,
                settings.Training,
                settings.Ascent,
                settings.ExactLimit.TotalSeconds
            );
        return new ProductionTimes(
            settings,
            context.Each(timings, timing => (timing.Markets, timing.In(settings, context)))
        );
    }

    public override string ToString() => $"({Facilities}, {Markets}), seed {Seed}";

    private MethodTimes[] In(ProductionSettings settings, RunContext context)
    {
        var own = settings with { Sizes = [(Facilities, Markets)], Seed = Seed, TimedTrials = 1 };
        MethodTimes[] Run() =>
            [.. ProductionExperiment.Time(own, null, context.Cancellation).Runs.SelectMany(run => run)];
        return context.Trial("brenner/production-times", this, _ => Run());
    }
}
