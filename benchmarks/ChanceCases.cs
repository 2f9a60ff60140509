using ResearchKit.Studies;
using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Benchmarks;

/// <summary>Zhao and You's problems. The whole Illinois procedure is timed by its ledger item.</summary>
internal static class ChanceCases
{
    public static IEnumerable<(string Name, Action Work)> All()
    {
        var (model, samples) = (MotivatingExample.Model(), MotivatingExample.Target.Sample(200, seed: 1));
        foreach (var formulation in Enum.GetValues<ChanceFormulation>())
            yield return ($"one 200-sample MILP of the motivating example: {formulation}", () =>
                Close(model, samples, new SampleAverageOptions { Formulation = formulation })
            );
        yield return ("the motivating example's 400 solves, 10 candidates and validation", () =>
            _ = model.SolveChance(MotivatingExample.Target, MotivatingExample.Options).Plan
        );

        var network = IllinoisNetwork.Load(Profile.Paper);
        var demands = Sampler.Gaussian(network.History).Select(network.Demand).Sample(50, seed: 1);
        yield return ($"one 50-sample supply chain MILP: {network}", () =>
            Close(
                BiofuelChain.ChanceConstrained(network, 0.1, DivergenceBall.Variation(0.1)).Model,
                demands,
                BiofuelChain.Options.SampleAverage
            )
        );
    }

    private static void Close(TwoStageModel model, double[][] samples, SampleAverageOptions options)
    {
        if (model.SolveSampleAverage(samples, options) is { Status: not SolveStatus.Optimal } solution)
            throw new InvalidOperationException($"The problem did not close: {solution}");
    }
}
