using System.Diagnostics;
using ResearchKit.Learning;

namespace ResearchKit.Studies.Brenner;

/// <summary>Section 4.1: AGRO against C&amp;CG on random production-distribution problems.</summary>
public static class ProductionExperiment
{
    /// <summary>So many trials of a size train their networks side by side, which is quicker than one by one.</summary>
    internal const int TrialsTogether = 10;

    /// <summary>Runs the trials behind Figure 3 and Tables 3 and 4.</summary>
    /// <param name="settings">The sizes, counts and hyperparameters.</param>
    /// <param name="build">Writes an instance's model. The default is (8) and (9).</param>
    /// <param name="cancellationToken">Ends the run with the trials that are finished, or throws if none is.</param>
    public static ProductionResults Run(
        ProductionSettings settings,
        Func<ProductionDistribution, TwoStageModel>? build = null,
        CancellationToken cancellationToken = default
    )
    {
        Require.EnoughFor(Guard.NotNull(settings).Calibration, settings.Samples.Calibration, "Samples.Calibration");
        var trials =
            from block in Blocks(settings)
            from trial in RunTogether(
                settings,
                block.Size,
                block.Seeds,
                settings.LatentDimensions,
                build,
                cancellationToken
            )
            select (block.Size.Markets, Trial: trial);
        var count = settings.Trials * settings.Sizes.Count;
        return new ProductionResults(settings, Progress.Finished(trials, count, "trial", cancellationToken));
    }

    /// <summary>
    /// Times every method for Table 2, as published and by the default path. Each network is trained alone.
    /// </summary>
    /// <inheritdoc cref="Run" path="/param"/>
    public static ProductionTimes Time(
        ProductionSettings settings,
        Func<ProductionDistribution, TwoStageModel>? build = null,
        CancellationToken cancellationToken = default
    )
    {
        Require.EnoughFor(Guard.NotNull(settings).Calibration, settings.Samples.Calibration, "Samples.Calibration");
        var trials =
            from seed in Enumerable.Range(settings.Seed, settings.TimedTrials)
            from size in settings.Sizes
            select (size.Markets, TimeTrial(settings, settings.Instance(size, seed), seed, build, cancellationToken));
        var count = settings.TimedTrials * settings.Sizes.Count;
        return new ProductionTimes(settings, Progress.Finished(trials, count, "timed trial", cancellationToken));
    }

    /// <summary>Each size gets its turn before any gets a second, so a run that is cut short is balanced.</summary>
    internal static IEnumerable<((int Facilities, int Markets) Size, int[] Seeds)> Blocks(
        ProductionSettings settings
    ) =>
        from seeds in Enumerable.Range(settings.Seed, settings.Trials).Chunk(TrialsTogether)
        from size in settings.Sizes
        select (size, seeds);

    internal static IEnumerable<ProductionTrial> RunTogether(
        ProductionSettings settings,
        (int Facilities, int Markets) size,
        int[] seeds,
        IEnumerable<int> latentDimensions,
        Func<ProductionDistribution, TwoStageModel>? build,
        CancellationToken cancellation
    )
    {
        if (seeds.Length == 0)
            return [];
        var problems = Array.ConvertAll(seeds, seed => settings.Instance(size, seed));
        var models = Array.ConvertAll(problems, problem => ModelOf(problem, build));
        var datasets = problems.Zip(seeds, (problem, seed) => (problem.Data.Training, Seeds.Derive(seed, "training")));
        Vae[] Train(int latent) =>
            Vae.TrainEach(datasets, settings.Training with { LatentDimension = latent }, null, cancellation);
        Vae[][] networks = [.. latentDimensions.Select(Train)];
        return seeds.Select(
            (seed, i) =>
                RunTrial(settings, models[i], problems[i].Data, seed, networks.Select(each => each[i]), cancellation)
        );
    }

    /// <summary>Solves over a set, and tries the plan on the test samples.</summary>
    internal static PlanOutcome Judge(
        ProductionSettings settings,
        TwoStageModel model,
        UncertaintySet set,
        Split data,
        CancellationToken cancellation
    )
    {
        var solution = model.Solve(Criterion.WorstCase(set), settings.Options, cancellation);
        cancellation.ThrowIfCancellationRequested();
        var test = solution.Plan.Evaluate(data.Test, null, cancellation);
        return PlanOutcome.From(solution, test, settings.Calibration.Coverage);
    }

    private static TwoStageModel ModelOf(
        ProductionDistribution problem,
        Func<ProductionDistribution, TwoStageModel>? build
    ) => build is null ? problem.Model : Require.Costs(build(problem));

    private static ProductionTrial RunTrial(
        ProductionSettings settings,
        TwoStageModel model,
        Split data,
        int seed,
        IEnumerable<Vae> networks,
        CancellationToken cancellation
    )
    {
        AgroOutcome Agro(Vae vae)
        {
            var plan = Judge(settings, model, settings.LatentSet(vae, data, seed), data, cancellation);
            var generated = Sampler.Decoded(vae.Decoder).Sample(data.Test.Count, Seeds.Derive(seed, "samples"));
            return new AgroOutcome(vae.Decoder.LatentDimension, plan, GenerativeMetrics.Of(data.Test, generated));
        }

        var searching = settings with { Options = Baseline.WithLocalSearch(settings.Options) };
        var budget = Judge(settings, model, settings.BudgetSet(data), data, cancellation);
        var ellipsoid = Judge(searching, model, settings.EllipsoidSet(data), data, cancellation);
        return new ProductionTrial(seed, budget, ellipsoid, [.. networks.Select(Agro)]);
    }

    private static MethodTimes[] TimeTrial(
        ProductionSettings settings,
        ProductionDistribution problem,
        int seed,
        Func<ProductionDistribution, TwoStageModel>? build,
        CancellationToken cancellation
    )
    {
        var (model, data) = (ModelOf(problem, build), problem.Data);
        TimedSolve Timed(UncertaintySet set, SolveOptions options)
        {
            var solution = model.Solve(Criterion.WorstCase(set), options, cancellation);
            return new TimedSolve(solution.Times.Total.TotalSeconds, solution.Status, solution.Gap);
        }

        MethodTimes Agro(int latent)
        {
            var training = settings.Training with { LatentDimension = latent, Seed = Seeds.Derive(seed, "training") };
            var clock = Stopwatch.StartNew();
            var vae = Vae.Train(data.Training, training, null, cancellation);
            var withoutPatience = settings with { Ascent = settings.Ascent with { Patience = null } };
            return new MethodTimes(
                BrennerStudy.Agro(latent),
                clock.Elapsed.TotalSeconds,
                Timed(settings.LatentSet(vae, data, seed), settings.Options),
                Timed(withoutPatience.LatentSet(vae, data, seed), settings.Options)
            );
        }

        var (budget, ellipsoid) = (settings.BudgetSet(data), settings.EllipsoidSet(data));
        var published = settings.Options with
        {
            Algorithm = Algorithm.BasicCcg,
            IterationLimit = null,
            TimeLimit = settings.ExactLimit,
        };
        var baseline = Baseline.Solve(model, ellipsoid, settings.ExactLimit, settings.Options, cancellation);
        var baselineTime = baseline.Solution.Times.Total + baseline.Proof.Elapsed;
        var searchAndProof = new TimedSolve(baselineTime.TotalSeconds, baseline.Proof.Status, baseline.Gap);
        return
        [
            new("Budget", double.NaN, Timed(budget, settings.Options), Timed(budget, published)),
            new("Ellipsoid", double.NaN, searchAndProof, Timed(ellipsoid, published)),
            .. settings.LatentDimensions.Select(Agro),
        ];
    }
}
