using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>The solved subproblems of training instances, one trial an instance.</summary>
internal static class ExampleTrial
{
    // Beyond the paper's 5,000, so that no size of training has seen them.
    public const int FirstHeldOut = 1_000_000;

    public static ScenarioExample[] Run(GreenCase inputs, int first, int count, TrialRunner runner)
    {
        var threads = Environment.ProcessorCount;
        Subproblem[] Solve(int number) =>
            [
                .. GreenGenerator
                    .Collect(inputs.TrainingInstance(number), inputs.Options, runner.Cancellation)
                    .Select(Stored),
            ];
        Subproblem[][] solved =
        [
            .. runner.Each(
                Enumerable.Range(first, count),
                number => runner.Trial("zhou/examples", number, () => Solve(number)),
                threads
            ),
        ];
        var examples = new ThreadBudget(threads).Map(count, i =>
        {
            var instance = inputs.TrainingInstance(first + i);
            return ScenarioExample.LastOfEachPlan(solved[i].Select(subproblem => Restored(subproblem, instance)));
        });
        return [.. examples.SelectMany(ofInstance => ofInstance)];
    }

    private static Subproblem Stored(ScenarioExample example) =>
        new(
            example.Request.IsFeasibility,
            [.. example.Request.Plan.Values],
            [.. example.WorstCase.Select(at => at.Probability)],
            [.. example.WorstCase.Select(at => at.Values)]
        );

    private static ScenarioExample Restored(Subproblem stored, GreenInstance instance)
    {
        var plan = instance.Planning.Model.CreatePlan(stored.Plan);
        var worstCase = stored.Probabilities.Zip(stored.Scenarios, (probability, scenario) =>
            new WeightedScenario(0, probability, scenario, double.NaN)
        );
        return new(new ScenarioRequest(plan, instance.Clusters[0].Set, stored.IsFeasibility), [.. worstCase]);
    }

    private sealed record Subproblem(bool IsFeasibility, double[] Plan, double[] Probabilities, double[][] Scenarios);
}
