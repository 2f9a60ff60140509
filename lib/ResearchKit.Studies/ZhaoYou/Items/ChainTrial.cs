using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The case study's solves: everything that they depend on, and how each is computed.</summary>
internal sealed record ChainTrial(string Inputs, int Batches, int Candidates, int GanSteps, int Scenarios)
{
    public const string Robust = "Distributionally robust",
        Stochastic = "Stochastic",
        Deterministic = "Deterministic";
    public const int Samples = 50,
        Replications = 20,
        SingleMilpSeconds = 120;

    public static ChainTrial Of(Profile profile, IllinoisNetwork network)
    {
        var inputs = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                network.Economics,
                network.History,
                Stover = County.All.Select(network.Stover),
                Size = network.ToString(),
            }
        );
        var hash = Convert.ToHexStringLower(SHA256.HashData(inputs))[..16];
        return profile == Profile.Paper ? new(hash, 20, 10, 1_500, 4) : new(hash, 1, 6, 500, 4);
    }

    public static BiofuelChain Chain(IllinoisNetwork network, bool asPublished = false) =>
        BiofuelChain.ChanceConstrained(network, 0.1, DivergenceBall.Variation(0.1), asPublished);

    public ProcedureRecord RunProcedure(IllinoisNetwork network, RunContext context)
    {
        var clock = Stopwatch.StartNew();
        var (chain, sampler) = (
            Chain(network),
            Gan.Train(network.History, GanSteps, new GanOptions { Seed = 1 }, context.Cancellation)
                .Select(network.Demand)
        );

        // A draw stands for the generator's weights, so that problems of different trainings never mix.
        var (draw, training) = (sampler.Sample(1, 0)[0][0], clock.Elapsed.TotalSeconds);
        var options = BiofuelChain.Options with
        {
            Batches = Batches,
            Candidates = Candidates,
            Cache = (number, solve) =>
                context.Trial("zhao-you/chain-problem", (Setting: this, Draw: draw, Number: number), _ => solve()),
        };
        var solution = chain.Model.SolveChance(sampler, options, context.Cancellation);
        context.Cancellation.ThrowIfCancellationRequested();
        var seconds = Math.Max(
            clock.Elapsed.TotalSeconds,
            training + (solution.Replications.Sum(each => each.Elapsed.TotalSeconds) / options.Threads)
        );
        return new ProcedureRecord(
            new ChainDesign(Robust, chain.Outcome(solution.Plan), solution.LowerBound),
            seconds,
            solution.Gap,
            solution.Best!.Risks[0],
            chain.Model.ChanceConstraints[0].Violations(solution.Plan, [.. network.History.Select(network.Demand)]),
            [.. solution.Replications.Select(each => each with { ValidatedValues = each.IsValidated ? [] : null })],
            PeakMemory.Megabytes()
        );
    }

    public ChainDesign SolveCounterpart(IllinoisNetwork network, string method, CancellationToken cancellation)
    {
        var (chain, scenarios) = (
            BiofuelChain.TwoStage(network),
            network.Scenarios(method == Deterministic ? 1 : Scenarios)
        );
        var solution = chain.SolveFor(scenarios, null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return new ChainDesign(method, chain.Outcome(solution.Plan, scenarios), solution.LowerBound);
    }

    public static MilpRecord SolveOneMilp(
        IllinoisNetwork network,
        bool asPublished,
        TimeSpan? limit,
        CancellationToken cancellation
    )
    {
        var options = asPublished
            ? new SampleAverageOptions { Formulation = ChanceFormulation.BigM, RelativeGap = 1e-3 }
            : BiofuelChain.Options.SampleAverage;
        var samples = Sampler.Gaussian(network.History).Select(network.Demand).Sample(Samples, seed: 1);
        var solution = Chain(network, asPublished)
            .Model.SolveSampleAverage(samples, options with { TimeLimit = limit }, cancellation);
        return new MilpRecord(
            solution.Size,
            solution.Status,
            solution.Bound,
            solution.HasPlan ? solution.Objective : double.PositiveInfinity,
            solution.Elapsed.TotalSeconds
        );
    }

    /// <summary>A GAN trained alike on two years in three, scored on the third.</summary>
    public SamplerScore ScoreGan(IllinoisNetwork network, CancellationToken cancellation)
    {
        var years = network.History.Index().ToLookup(year => year.Index % 3 == 1, year => year.Item);
        return SamplerScore.Of(
            Gan.Train([.. years[false]], GanSteps, new GanOptions { Seed = 1 }, cancellation).Sample(1_000, 1),
            [.. years[false]],
            [.. years[true]]
        );
    }
}
