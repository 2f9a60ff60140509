using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Zhou;

/// <summary>Figure 11: the base case over a grid of both targets.</summary>
internal static class SensitivityItem
{
    public static ItemResult Run(RunContext context)
    {
        var trial = BaseTrial.Of(context.Profile);
        (int[] shares, int[] levels) =
            context.Profile == Profile.Paper
                ? ([2, 4, 6, 8, 10, 12, 14, 16, 18], [90, 92, 94, 96, 98, 100])
                : (new[] { 2, 10, 18 }, new[] { 90, 100 });
        var grid = context
            .Each(shares, share =>
                context.Each(levels, level =>
                    (
                        Share: share,
                        Level: level,
                        Result: (trial with { GreenShare = share / 100.0, ServiceLevel = level / 100.0 }).Run(context)
                    )
                )
            )
            .SelectMany(line => line)
            .ToArray();
        Cell[] cells =
        [
            .. grid.Where(cell => cell.Result.Outcome is not null)
                .Select(cell => new Cell(cell.Share, cell.Level, cell.Result.Outcome!)),
        ];

        // Each line of the grid varies one target and holds the other.
        double[][] Lines(Func<Cell, int> held) =>
            [.. cells.GroupBy(held, cell => cell.Outcome.Total).Select(line => line.ToArray())];
        var (byLevel, byShare) = (Lines(cell => cell.Share), Lines(cell => cell.Level));
        static double Span(double[][] lines) => lines.Average(line => line[^1] - line[0]);
        static bool Rises(double[][] lines) =>
            Span(lines) > 0
            && lines.All(line =>
                line.Zip(line.Skip(1)).All(step => step.Second >= step.First * (1 - (2 * GreenInstance.PaperGap)))
            );
        var (excess, slip) = (
            cells.Where(cell => cell.Share is >= 8 and <= 16).Max(cell => cell.Outcome.GreenPercent - cell.Share),
            cells.Max(cell => Math.Abs(cell.Outcome.ServicePercent - cell.Level))
        );
        var (free, held) = (trial.Run(context).Outcome?.Total ?? double.NaN, HeldAtTarget(context, trial));
        var solved = $"{cells.Length} of {grid.Length} cells are feasible";
        IEnumerable<(string, IEnumerable<double>)> Boxes(Func<Cell, int> target, Func<GreenOutcome, double> value) =>
            cells.GroupBy(target).Select(group => ($"{group.Key}", group.Select(cell => value(cell.Outcome))));
        return new ItemResult(
            grid.Select(cell => new
                {
                    cell.Share,
                    cell.Level,
                    cell.Result.Outcome?.Total,
                    cell.Result.Outcome?.Strategic,
                    cell.Result.Outcome?.GreenPercent,
                    cell.Result.Outcome?.ServicePercent,
                    cell.Result.Explanation,
                })
                .ToDataFrame(
                    "green_target_percent",
                    "service_target_percent",
                    "total",
                    "strategic",
                    "green_percent",
                    "service_percent",
                    "infeasible_because"
                ),
            [
                Claim.Test(
                    "The cost rises with the service level",
                    Rises(byLevel),
                    $"the mean rise from 90% to 100%, in 10⁶; a stricter target cannot lower it; {solved}",
                    DataOrigin.StandIn,
                    ours: Span(byLevel)
                ),
                Claim.Test(
                    "The cost rises with the green target",
                    Rises(byShare),
                    "the mean rise from 2% to the highest feasible target, in 10⁶; a stricter target cannot lower it",
                    DataOrigin.StandIn,
                    ours: Span(byShare)
                ),
                Claim.Test(
                    "It is more sensitive to the service level",
                    Span(byLevel) > Span(byShare),
                    "the first rise over the second",
                    DataOrigin.StandIn,
                    ours: Span(byLevel) / Span(byShare),
                    ifDiffers: "what a level of service costs depends on the unpublished spread of demand"
                ),
                Claim.Test(
                    "The service level is always met exactly",
                    slip < 1e-4,
                    "the largest difference, in points",
                    DataOrigin.StandIn,
                    ours: slip
                ),
                Claim.Test(
                    "The green share can exceed targets of 8% to 16% by much",
                    excess > 1,
                    "the largest excess in points; the test is that it is above 1",
                    DataOrigin.StandIn,
                    ours: excess,
                    ifDiffers: "the excess is the LP solver's choice among ties"
                ),
                Claim.Test(
                    "Our own check: the excess is a tie, and holding the green share at its target costs nothing",
                    Math.Abs(held - free) <= 2 * GreenInstance.PaperGap * free,
                    Invariant($"the base case's cost with (10) as an equation, against {free:F3}; ")
                        + "(14) prices grid and solar power alike",
                    DataOrigin.StandIn,
                    ours: held
                ),
            ],
            Charts.BoxPlot(
                "Service level (%)",
                "Total cost over the green targets (10⁶)",
                Boxes(cell => cell.Level, outcome => outcome.Total)
            ),
            Charts.BoxPlot(
                "Green target (%)",
                "Total cost over the service levels (10⁶)",
                Boxes(cell => cell.Share, outcome => outcome.Total)
            ),
            Charts.BoxPlot(
                "Green target (%)",
                "Green share over the service levels (%)",
                Boxes(cell => cell.Share, outcome => outcome.GreenPercent)
            )
        );
    }

    private static double HeldAtTarget(RunContext context, BaseTrial trial) =>
        context.Trial("zhou/held-at-target", trial, _ =>
        {
            var instance = trial.Instance();
            instance.Planning.Model.Add(
                instance.Planning.GreenProduction <= trial.GreenShare * instance.Planning.Production
            );
            return instance.Solve(instance.Criterion, context.Cancellation).UpperBound;
        });

    private sealed record Cell(int Share, int Level, GreenOutcome Outcome);
}
