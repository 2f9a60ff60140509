namespace ResearchKit.Studies.Zhou;

/// <summary>The published manufacturer with given targets and a number of clusters.</summary>
internal sealed record BaseTrial(int Clusters, double GreenShare = 0.1, double ServiceLevel = 0.99)
{
    public static BaseTrial Of(Profile profile) => new(profile == Profile.Paper ? GreenInstance.PaperClusters : 2);

    public GreenInstance Instance() =>
        GreenInstance.Of(
            Manufacturer.Published with
            {
                GreenShare = GreenShare,
                ServiceLevel = ServiceLevel,
            },
            SunshineRecord.StandIn(),
            Clusters
        );

    public BaseResult Run(RunContext context) => context.Trial("zhou/base", this, _ =>
        {
            var instance = Instance();
            var solution = instance.Solve(instance.Criterion, context.Cancellation);

            // The paper's own targets give Table 3.
            if (this == new BaseTrial(Clusters))
            {
                var verifying = new SolveOptions { RelativeGap = GreenInstance.PaperGap, Verify = true };
                Verified.Confirm(solution, () =>
                    instance.Planning.Model.Solve(instance.Criterion, verifying, context.Cancellation)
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
