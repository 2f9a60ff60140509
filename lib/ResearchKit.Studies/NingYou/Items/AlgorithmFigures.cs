using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.NingYou;

/// <summary>Figures 19 and 20: DDSRO's convergence on case study 2, and its value by budget.</summary>
internal static class AlgorithmFigures
{
    private const double SmallShare = 2;
    private const string Binding = "which side binds depends on the stand-in's levels of supply and demand";

    public static ItemResult Convergence(RunContext context)
    {
        // At full size the published loop takes more than a quarter of an hour for two iterations.
        var (example, small) = (new Example(2, context.Profile), new Example(2, Profile.Quick));
        var smallTrial = PlanTrial.Of(small, Methods.Ddsro) with { Route = Route.PublishedMaster, Budgets = [1, 2] };
        var reduced = SizeOf(small, smallTrial.Budgets);
        (string Name, string Size, Planned Run)[] runs =
        [
            ("Tailored C&CG", reduced, smallTrial.Run(context)),
            ("Default", SizeOf(example, example.Budgets), PlanTrial.Of(example, Methods.Ddsro).Run(context)),
        ];
        var rows = runs.SelectMany(each =>
                each.Run.Lower.Zip(each.Run.Upper)
                    .Select(
                        (bounds, i) =>
                            new
                            {
                                each.Name,
                                each.Size,
                                Iteration = i + 1,
                                Lower = bounds.First,
                                Upper = bounds.Second,
                                Gap = PaperTables.GapPercent(bounds.First, bounds.Second),
                            }
                    )
            )
            .ToArray();
        var tailored = rows.Where(row => row.Name == runs[0].Name).ToArray();
        var second = tailored.Take(2).Last().Gap;
        const string Method =
            "the loop and master of Figure 5 with our subproblem, which finds the same worst cases as (B3)";
        return new ItemResult(
            rows.ToDataFrame("algorithm", "size", "iteration", "lower", "upper", "gap_percent"),
            [
                Claim.Test(
                    "The tailored C&CG's gap is below 1% after two iterations",
                    second < 1,
                    $"the gap in percent; {Method}",
                    DataOrigin.StandIn,
                    PaperTables.PublishedGaps[1],
                    second
                ) with
                {
                    Reduced = reduced,
                },
                Claim.Test(
                    "It closes to 0.1% within four iterations",
                    tailored.Length <= 4,
                    "its iterations",
                    DataOrigin.StandIn,
                    4,
                    tailored.Length
                ) with
                {
                    Reduced = reduced,
                },
            ],
            [
                .. runs.Select(each =>
                    Charts.Lines(
                        "Iteration",
                        example.ObjectiveTitle,
                        [
                            new($"{each.Name}: upper bound", each.Run.Upper),
                            new($"{each.Name}: lower bound", each.Run.Lower) { Dashed = true },
                        ],
                        $"DDSRO with {each.Size}",
                        markers: true
                    )
                ),
            ]
        );
    }

    public static ItemResult Budgets(RunContext context)
    {
        var example = new Example(2, context.Profile);
        var trial = PlanTrial.Of(example, Methods.Ddsro);
        var settings = example.CaseStudy.Settings;
        var (supplyBudgets, demandBudgets) = (settings.SupplyBudgets, settings.DemandBudgets);
        Planned Cell(double supply, double demand)
        {
            var gap = settings.AtBudgets(supply, demand).Options.RelativeGap;
            return (trial with { Budgets = [supply, demand], Gap = gap }).Run(context);
        }

        var grid = context.Each(supplyBudgets, supply => context.Each(demandBudgets, demand => Cell(supply, demand)));

        // The first two budgets are the same on both sides.
        var step = Invariant($"from a budget of {supplyBudgets[0]} to one of {supplyBudgets[1]}");

        // The least and the most that the bounds allow for the loss from the first budget to the second.
        (double Least, double Most) Loss(IEnumerable<(Planned First, Planned Last)> pairs) =>
            (
                pairs.Average(pair => pair.First.Lower[^1] - pair.Last.Upper[^1]),
                pairs.Average(pair => pair.First.Upper[^1] - pair.Last.Lower[^1])
            );
        var (byDemand, bySupply) = (Loss(grid.Select(row => (row[0], row[1]))), Loss(grid[0].Zip(grid[1])));
        var supplyShare = (
            Least: 100 * bySupply.Least / grid[0].Average(cell => cell.Objective),
            Most: 100 * bySupply.Most / grid[0].Average(cell => cell.Objective)
        );
        var reduced = Invariant(
            $"{supplyBudgets.Count} by {demandBudgets.Count} budgets, to a gap of {100 * settings.GridGap}%"
        );
        var table = grid.SelectMany(
            (row, i) =>
                row.Select(
                    (cell, j) =>
                        new
                        {
                            Supply = supplyBudgets[i],
                            Demand = demandBudgets[j],
                            cell.Objective,
                            Upper = cell.Upper[^1],
                        }
                )
        );
        return new ItemResult(
            table.ToDataFrame("supply_budget", "demand_budget", "objective", "upper_bound"),
            [
                Claim.Test(
                    "A larger demand budget lowers the value",
                    byDemand.Least > 0 ? true
                        : byDemand.Most <= 0 ? false
                        : null,
                    $"the proved mean loss in $M {step}; " + "the sets are nested, so it cannot be a gain",
                    DataOrigin.StandIn,
                    ours: byDemand.Least
                ) with
                {
                    Reduced = reduced,
                },
                Claim.Test(
                    "The supply budget changes the value little",
                    supplyShare.Most < SmallShare ? true
                        : supplyShare.Least > SmallShare ? false
                        : null,
                    $"the proved mean loss {step}, in percent; "
                        + Invariant($"the test is that it is below {SmallShare}"),
                    DataOrigin.StandIn,
                    ours: Math.Max(0, supplyShare.Least),
                    ifDiffers: Binding
                ) with
                {
                    Reduced = reduced,
                },
                Claim.Test(
                    "The demand budget matters more than the supply budget",
                    byDemand.Least > bySupply.Most ? true
                        : byDemand.Most < bySupply.Least ? false
                        : null,
                    Invariant($"the mean loss in $M {step} is {byDemand.Least:F1} to ")
                        + Invariant($"{byDemand.Most:F1} for demand, and {Math.Max(0, bySupply.Least):F1} to ")
                        + Invariant($"{bySupply.Most:F1} for supply"),
                    DataOrigin.StandIn,
                    ifDiffers: Binding
                ) with
                {
                    Reduced = reduced,
                },
            ],
            example.CaseStudy.BudgetChart([.. grid.Select(row => Array.ConvertAll(row, cell => cell.Objective))])
        );
    }

    private static string SizeOf(Example example, double[] budgets) =>
        Invariant($"{example.Planning.Network.PeriodCount} periods, budgets {budgets[0]} and {budgets[1]}");
}
