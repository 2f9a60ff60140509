using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Zhou;

/// <summary>Figure 11: the base case over a grid of both targets.</summary>
internal static class SensitivityItem
{
    public static ItemResult Run(RunContext context)
    {
        var (experiment, runner) = (TargetExperiment.Of(context.Profile), new TrialRunner(context));
        GreenOptimum[] grid = [.. experiment.RunWith(runner)];
        Cell[] cells =
        [
            .. grid.Where(cell => cell.Outcome is not null)
                .Select(cell => new Cell(cell.GreenTarget, cell.ServiceTarget, cell.Outcome!)),
        ];

        // Each line of the grid varies one target and holds the other.
        double[][] Lines(Func<Cell, double> held) =>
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
        var free = BaseTrial.Run(experiment.Case, runner).Outcome?.Total ?? double.NaN;
        var held = HeldAtTarget(experiment.Case, runner);
        var solved = $"{cells.Length} of {grid.Length} cells are feasible";
        return new ItemResult(
            grid.Select(cell => new
                {
                    cell.GreenTarget,
                    cell.ServiceTarget,
                    cell.Total,
                    cell.Strategic,
                    cell.GreenPercent,
                    cell.ServicePercent,
                    cell.Explanation,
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
            GreenCharts.Figure11(grid)
        );
    }

    private static double HeldAtTarget(GreenCase inputs, TrialRunner runner) =>
        runner.Trial("zhou/held-at-target", BaseTrial.Of(inputs), () =>
        {
            var instance = inputs.Instance();
            var planning = instance.Planning;
            planning.Model.Add(planning.GreenProduction <= inputs.Manufacturer.GreenShare * planning.Production);
            return instance.Solve(instance.Criterion, inputs.Options, runner.Cancellation).UpperBound;
        });

    private sealed record Cell(double Share, double Level, GreenOutcome Outcome);
}
