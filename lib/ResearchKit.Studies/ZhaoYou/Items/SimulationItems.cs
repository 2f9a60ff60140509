using ResearchKit.Notebooks;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Figures 11 and 12: the three designs in years drawn from the history.</summary>
internal static class SimulationItems
{
    public static ItemResult Costs(ChainRun run)
    {
        var designs = Simulated(run);
        double[] means = [.. designs.Select(design => design.Years.Average(year => year.Cost))];
        return new ItemResult(
            designs
                .Zip(means, (design, mean) => new
                    {
                        method = design.Method,
                        mean_cost = Math.Round(mean, 1),
                        least_cost = Math.Round(design.Years.Min(year => year.Cost), 1),
                        most_cost = Math.Round(design.Years.Max(year => year.Cost), 1),
                    })
                .ToDataFrame(),
            [
                run.Test(
                    "The robust design has the highest mean cost",
                    means[0] > Math.Max(means[1], means[2]),
                    $"over {run.Settings.SimulatedYears} years drawn from the history",
                    ours: means[0]
                ),
                run.Test(
                    "The deterministic design has the lowest mean cost",
                    means[2] < Math.Min(means[0], means[1]),
                    FormattableString.Invariant($"against the stochastic design's {means[1]:F1}"),
                    ours: means[2],
                    ifDiffers: "the stochastic design minimises the mean cost over four groups of these years, "
                        + "so it is hard to beat on them"
                ),
            ],
            Charts.Scatter(
                "Simulated year",
                "Cost ($ million)",
                designs.Zip(means, (design, mean) =>
                    new Series(
                        FormattableString.Invariant($"{design.Method}: mean {mean:F0}"),
                        design.Years.Select(year => year.Cost)
                    )
                )
            )
        );
    }

    public static ItemResult ExternalSupply(ChainRun run)
    {
        var rows = Simulated(run)
            .Select(design => new
            {
                method = design.Method,
                years_with_external_fuel = design.Years.Count(year => year.BuysExternalFuel),
                mean_external_cost = Math.Round(design.Years.Average(year => year.ExternalCost), 2),
            })
            .ToArray();
        Claim Rising(string text, double[] values, string what) =>
            run.Test(
                text,
                values[0] < values[2] && values[0] <= values[1] && values[1] <= values[2],
                FormattableString.Invariant(
                    $"{what}: distributionally robust {values[0]}, stochastic {values[1]}, deterministic {values[2]}"
                )
            );
        (double[] years, double[] costs) = (
            [.. rows.Select(row => row.years_with_external_fuel)],
            [.. rows.Select(row => row.mean_external_cost)]
        );
        Plotly.NET.GenericChart Chart(string yTitle, double[] values) =>
            Charts.Bars(
                "Design",
                yTitle,
                [$"{run.Settings.SimulatedYears} simulated years"],
                rows.Zip(values, (row, value) => (row.method, new[] { value }.AsEnumerable()))
            );
        return new ItemResult(
            rows.ToDataFrame(),
            [
                Rising(
                    "The robust design needs external fuel least often and the deterministic one most",
                    years,
                    $"years of {run.Settings.SimulatedYears}"
                ),
                Rising(
                    "The robust design spends least on it and the deterministic one most",
                    costs,
                    "million dollars a year"
                ),
            ],
            Chart("Years that need external fuel", years),
            Chart("Mean cost of external fuel ($ million)", costs)
        );
    }

    private static (string Method, SimulatedYear[] Years)[] Simulated(ChainRun run) =>
        run.Context.Each(run.Designs, design => (design.Method, run.Simulate(design)));
}
