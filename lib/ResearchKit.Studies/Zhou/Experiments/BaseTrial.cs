namespace ResearchKit.Studies.Zhou;

/// <summary>The key of one solve of the base case, with given targets and a number of clusters.</summary>
internal sealed record BaseTrial(int Clusters, double GreenShare = 0.1, double ServiceLevel = 0.99)
{
    public static BaseTrial Of(GreenCase inputs) =>
        new(inputs.Clusters, inputs.Manufacturer.GreenShare, inputs.Manufacturer.ServiceLevel);

    public static BaseResult Run(GreenCase inputs, TrialRunner runner) => runner.Trial("zhou/base", Of(inputs), () =>
        {
            var instance = inputs.Instance();
            var solution = instance.Solve(instance.Criterion, inputs.Options, runner.Cancellation);

            // The paper's own targets give Table 3.
            if (runner.IsLedger && Of(inputs) == new BaseTrial(inputs.Clusters))
            {
                var verifying = inputs.Options with { Verify = true };
                Verified.Confirm(solution, () =>
                    instance.Planning.Model.Solve(instance.Criterion, verifying, runner.Cancellation)
                );
            }

            return solution.Conflict is { } conflict
                ? new BaseResult(null, [], instance.Explain(conflict))
                : new BaseResult(
                    GreenOutcome.Of(instance.Planning, solution.Plan, solution.WorstCase),
                    [.. solution.Plan.Values],
                    null
                );
        });
}
