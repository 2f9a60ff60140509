using System.Security.Cryptography;
using System.Text.Json;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The key of the case study's trials: a hash of the inputs, and what tells the profiles apart.</summary>
internal sealed record ChainTrial(string Inputs, int Batches, int Candidates, int GanSteps, int Scenarios)
{
    public static ChainTrial Of(CaseStudySettings settings)
    {
        var network = settings.Network;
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
        return new(
            hash,
            settings.Procedure.Batches,
            settings.Procedure.Candidates,
            settings.Epochs,
            settings.Scenarios
        );
    }

    /// <summary>One 50-sample MILP on Gaussian draws, as published or tightened.</summary>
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
        var samples = Sampler
            .Gaussian(network.History)
            .Select(network.Demand)
            .Sample(BiofuelChain.Options.Samples, seed: 1);
        var paper = new CaseStudySettings(network);
        var solution = BiofuelChain
            .ChanceConstrained(network, paper.Risk, paper.Ambiguity, asPublished)
            .Model.SolveSampleAverage(samples, options with { TimeLimit = limit }, cancellation);
        return new MilpRecord(
            solution.Size,
            solution.Status,
            solution.Bound,
            solution.HasPlan ? solution.Objective : double.PositiveInfinity,
            solution.Elapsed.TotalSeconds
        );
    }
}
