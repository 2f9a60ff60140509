using ResearchKit.Notebooks;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Figures 8 to 10: what the designs pay for, ship, store and make.</summary>
internal static class OperationItems
{
    private const int October = 9,
        November = 10,
        December = 11;

    public static ItemResult Costs(ChainRun run)
    {
        var planned = run.Procedure.Design.Planned;
        var percent = planned.Costs.ToDictionary(item => item.Name, item => 100 * item.Cost / planned.TotalCost);
        string[] ranked = [.. percent.Keys.OrderByDescending(name => percent[name])];
        return new ItemResult(
            planned
                .Costs.Select(item => new
                {
                    part = item.Name,
                    published_percent = Printed.Percent(item.Name),
                    percent = Math.Round(percent[item.Name], 1),
                    cost = Math.Round(item.Cost, 1),
                })
                .ToDataFrame(),
            [
                run.Test(
                    "Buying and hauling biomass is the largest cost",
                    ranked[0] == "Biomass",
                    "its percentage is the largest",
                    Printed.Percent("Biomass"),
                    percent["Biomass"]
                ),
                run.Test(
                    "Capital is the second largest",
                    ranked[1] == "Capital",
                    "its percentage is the second",
                    Printed.Percent("Capital"),
                    percent["Capital"],
                    "the four shares that the paper names leave 2% for operating cost and fuel transport "
                        + "together, far below our operating cost"
                ),
                run.Test(
                    "Moving the fuel costs little beside the biomass",
                    5 * percent["Fuel transport"] < percent["Biomass"],
                    "its percentage is under a fifth of biomass's",
                    ours: percent["Fuel transport"]
                ),
            ],
            Charts.Bars(
                "Part of the cost",
                "Share (%)",
                ranked,
                [
                    (CaseStudy.RobustName, ranked.Select(name => percent[name])),
                    ("Published, where given", ranked.Select(name => Printed.Percent(name) ?? double.NaN)),
                ]
            )
        );
    }

    public static ItemResult Flows(ChainRun run)
    {
        var (network, planned) = (run.Network, run.Procedure.Design.Planned);
        var flows = network
            .Sites.Zip(planned.Flows)
            .SelectMany(from => network.Customers.Zip(from.Second, (to, amount) => new
                    {
                        plant = from.First.Name,
                        customer = to.Name,
                        million_gallons = Math.Round(amount, 2),
                    }));
        return new ItemResult(
            flows.Where(flow => flow.million_gallons > 0).ToDataFrame(),
            [Claim.Illustration("The robust design's ethanol flows", run.Data, "costs are assumed")],
            ChainMaps.Flows(network, planned, CaseStudy.RobustName, run.Caveat(CaseStudy.RobustName))
        );
    }

    public static ItemResult Profiles(ChainRun run)
    {
        var (designs, economics) = (run.Designs, run.Network.Economics);
        bool InAll(Func<ChainOutcome, bool> holds) => designs.All(design => holds(design.Planned));

        // The balance (51), solved for the purchases.
        double Bought(ChainOutcome plan, int t) =>
            (plan.Inventory[t + 1] / (1 - economics.Degradation))
            - plan.Inventory[t]
            + (1000 * plan.Production[t] / economics.GallonsPerTon);
        const string Cause =
            "the stochastic design buys some fuel in its high years, so on average it makes less than the "
            + "mean demand, which the deterministic one makes";
        var months = System.Globalization.DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[
            ..IllinoisNetwork.Months
        ];
        return new ItemResult(
            designs
                .SelectMany(
                    _ => months.Index(),
                    (design, month) =>
                        new
                        {
                            method = design.Method,
                            month = month.Item,
                            inventory_thousand_tons = Math.Round(design.Planned.Inventory[month.Index], 1),
                            production_million_gallons = Math.Round(design.Planned.Production[month.Index], 2),
                        }
                )
                .ToDataFrame(),
            [
                run.Test(
                    "Inventory peaks in December and is empty in October",
                    InAll(plan => plan.Inventory[December] == plan.Inventory.Max() && plan.Inventory[October] < 1e-3),
                    "at the start of those months, in all three designs"
                ),
                run.Test(
                    "More biomass is bought in November than in October",
                    InAll(plan => Bought(plan, November) > Bought(plan, October) + 1e-3),
                    "in all three designs"
                ),
                run.Falling(
                    "The robust design stores most and the deterministic one least",
                    "thousand ton-months",
                    designs.Select(design => design.Planned.Inventory.Sum()),
                    Cause
                ),
                run.Falling(
                    "The robust design makes most and the deterministic one least",
                    "million gallons",
                    designs.Select(design => design.Planned.Production.Sum()),
                    Cause
                ),
            ],
            Charts.Bars(
                "Start of month",
                "Stover in store (thousand tons)",
                months,
                designs.Select(design => (design.Method, design.Planned.Inventory.AsEnumerable()))
            ),
            Charts.Bars(
                "Month",
                "Ethanol made (million gallons)",
                months,
                designs.Select(design => (design.Method, design.Planned.Production.AsEnumerable()))
            )
        );
    }
}
