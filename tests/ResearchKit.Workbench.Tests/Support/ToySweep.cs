namespace ResearchKit.Workbench.Tests;

/// <summary>
/// Four branches, each of a first trial, a second whose parameters are the first's result, and a third within the
/// second.
/// </summary>
internal static class ToySweep
{
    /// <summary>
    /// A folder. The first trial of seed 3 leaves its process's id there, and waits for a file named <c>go</c>.
    /// </summary>
    public const string GateVariable = "TOY_SWEEP_GATE";

    public static Study Study { get; } = new("sweep", "A toy sweep", [new("table-1", "Chains", Chains)]);

    private static ItemResult Chains(RunContext context)
    {
        var values = context.Each(
            Enumerable.Range(1, 4),
            seed =>
                context.Trial("sweep/second", context.Trial("sweep/first", seed, First), draw =>
                    1 + context.Trial("sweep/inner", draw, Math.Sqrt)
                ),
            threads: 2
        );
        return new ItemResult(
            values.Select(value => new { value, context.Device }).ToDataFrame(),
            [Claim.Test("All exceed 1", values.Min() > 1, "the least", DataOrigin.StandIn, ours: values.Min())]
        );
    }

    private static double First(int seed)
    {
        if (seed == 3 && Environment.GetEnvironmentVariable(GateVariable) is { } gate)
        {
            File.WriteAllText(Path.Combine(gate, $"{Environment.ProcessId}"), "");
            for (var waits = 0; waits < 1_200 && !File.Exists(Path.Combine(gate, "go")); waits++)
                Thread.Sleep(100);
        }
        return new Random(seed).NextDouble();
    }
}
