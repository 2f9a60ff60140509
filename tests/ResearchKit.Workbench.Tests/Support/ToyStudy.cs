namespace ResearchKit.Workbench.Tests;

internal static class ToyStudy
{
    /// <summary>The seed whose trial never ends.</summary>
    public const string HangVariable = "TOY_STUDY_HANG_AT";

    public static Study Study { get; } =
        new("toy", "A <toy> paper", [new("table-1", "Squares", Squares), new("figure-1", "Their curve", Curve)]);

    private static double[] Values(RunContext context) =>
        [
            .. Enumerable
                .Range(1, 4)
                .Select(seed => context.Trial("toy/square", new Setting(seed), setting =>
                    {
                        if (Environment.GetEnvironmentVariable(HangVariable) == $"{setting.Seed}")
                            Thread.Sleep(TimeSpan.FromMinutes(2));
                        return (double)setting.Seed * setting.Seed;
                    })),
        ];

    private static ItemResult Squares(RunContext context)
    {
        var values = Values(context);
        return new ItemResult(
            values.Select(value => new { Name = "=1+1", Value = -value / 2 }).ToDataFrame("name", "value"),
            [
                Claim.Number(
                    "Last square, |I| = 4",
                    16.05,
                    values[^1],
                    new Studies.Tolerance(Relative: 0.005),
                    DataOrigin.Published
                ) with
                {
                    Reduced = "4 of 50 seeds",
                },
                Claim.Number(
                    "-First square",
                    2,
                    values[0],
                    new Studies.Tolerance(Absolute: 0.5),
                    DataOrigin.StandIn,
                    ifDiffers: "a misprint"
                ),
            ]
        );
    }

    private static ItemResult Curve(RunContext context)
    {
        var values = Values(context);
        return new ItemResult(
            values.Select(value => new { value }).ToDataFrame(),
            [Claim.Illustration("The curve", DataOrigin.Public)],
            Charts.Lines("Seed", "Square", [new Series("Default", values)])
        );
    }

    private sealed record Setting(int Seed);
}
