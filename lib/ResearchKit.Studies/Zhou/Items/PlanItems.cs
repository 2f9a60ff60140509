using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Zhou;

/// <summary>Table 3 and Figures 10 and EC.1: the base case.</summary>
internal static class PlanItems
{
    private const string Unpublished = "the sunshine record and the spread of demand are unpublished";

    private static readonly Tolerance Printed = new(Absolute: 0.005);
    private static readonly Tolerance StandIn = new(Relative: 0.05);

    public static ItemResult ByClusters(RunContext context)
    {
        var paper = Datasets.Open("zhou/table-3");
        int[] counts = [.. paper.Numbers("clusters").Select(count => (int)count)];
        var results = new ClusterCountExperiment { Counts = counts }.RunWith(new TrialRunner(context));
        GreenOutcome[] ours = [.. results.Select(result => Feasible(result.Outcome, result.Explanation))];
        var (ten, totals) = (Array.IndexOf(counts, GreenInstance.PaperClusters), paper.Numbers("total"));
        Claim Cell(string what, string column, double value, Tolerance tolerance) =>
            Claim.Number(
                $"{what} with 10 clusters",
                paper.Numbers(column)[ten],
                value,
                tolerance,
                DataOrigin.StandIn,
                ifDiffers: Unpublished
            );
        static double Rise(double from, double to) => 100 * ((to / from) - 1);
        var (rise, last) = (Rise(ours[0].Total, ours[ten].Total), Rise(ours[ten].Total, ours[^1].Total));
        var table = ours.Select(
            (row, i) =>
                new
                {
                    Clusters = counts[i],
                    PaperTotal = totals[i],
                    row.Total,
                    PaperAdjustment = paper.Numbers("adjustment")[i],
                    row.Adjustment,
                    PaperUpgrade = paper.Numbers("upgrade")[i],
                    row.Upgrade,
                    PaperSolar = paper.Numbers("solar")[i],
                    row.Solar,
                    PaperTactical = paper.Numbers("tactical")[i],
                    row.Tactical,
                    PaperGreen = paper.Numbers("green_percent")[i],
                    row.GreenPercent,
                    row.ServicePercent,
                }
        );
        return new ItemResult(
            table.ToDataFrame(
                "clusters",
                "paper_total",
                "total",
                "paper_adjustment",
                "adjustment",
                "paper_upgrade",
                "upgrade",
                "paper_solar",
                "solar",
                "paper_tactical",
                "tactical",
                "paper_green_percent",
                "green_percent",
                "service_percent"
            ),
            [
                Cell("The total cost", "total", ours[ten].Total, StandIn),
                Cell("The cost of adjusting capacity", "adjustment", ours[ten].Adjustment, StandIn),
                Cell("The cost of upgrades", "upgrade", ours[ten].Upgrade, Printed),
                Cell("The cost of solar panels", "solar", ours[ten].Solar, Printed),
                Cell("The tactical cost", "tactical", ours[ten].Tactical, StandIn),
                Cell("The service level", "service_percent", ours[ten].ServicePercent, Printed),
                Claim.Test(
                    "The total cost rises from 2 clusters to 10",
                    rise > 1,
                    "the rise in percent; the test is that it is above 1",
                    DataOrigin.StandIn,
                    Rise(totals[0], totals[ten]),
                    rise,
                    "we regroup one set of demands, so the highest demand is the same for every count; "
                        + "the printed rise suggests demands that were drawn anew for each count"
                ),
                Claim.Test(
                    "It settles from 10 clusters to 12",
                    rise > 1 ? Math.Abs(last) < 1 : null,
                    "the change in percent; the test is that it is within 1, after a rise",
                    DataOrigin.StandIn,
                    Rise(totals[ten], totals[^1]),
                    last
                ),
            ],
            Charts.Lines(
                "Clusters",
                "Total cost (10⁶)",
                [
                    new("Published", paper.Numbers("clusters"), totals),
                    new("Default, on stand-in data", paper.Numbers("clusters"), ours.Select(row => row.Total)),
                ],
                markers: true
            )
        );
    }

    public static ItemResult BasePlan(RunContext context)
    {
        var inputs = GreenCase.Of(context.Profile);
        var result = BaseTrial.Run(inputs, new TrialRunner(context));
        var outcome = Feasible(result.Outcome, result.Explanation);
        var (planning, paper) = (inputs.Instance().Planning, Datasets.Open("zhou/table-3"));
        var (plan, factories) = (
            planning.Model.CreatePlan(result.Plan),
            Enumerable.Range(0, planning.Manufacturer.Factories.Count).ToArray()
        );
        int[] sunny = [.. factories.Where(i => plan[planning.Solar[i]] > 0).Select(i => i + 1)];
        double AtTen(string column) =>
            paper.Numbers(column)[Array.IndexOf(paper.Numbers("clusters"), GreenInstance.PaperClusters)];
        var table =
            from i in factories
            from j in Enumerable.Range(0, planning.Manufacturer.LineTypes.Count)
            from t in Enumerable.Range(0, planning.Manufacturer.PeriodCount)
            select new
            {
                Factory = i + 1,
                Type = j + 1,
                Period = t + 1,
                Old = plan[planning.ConventionalLines[i, j, t]],
                Green = plan[planning.GreenLines[i, j, t]],
                Solar = sunny.Contains(i + 1),
            };
        return new ItemResult(
            table.ToDataFrame("factory", "line_type", "period", "conventional_lines", "green_lines", "solar"),
            [
                Claim.Test(
                    "Factories 2 and 3 get solar panels, and factory 1 none",
                    sunny is [2, 3],
                    $"ours are {string.Join(" and ", sunny)}",
                    DataOrigin.StandIn,
                    ifDiffers: Unpublished
                ),
                Claim.Test(
                    "Adjusting capacity is most of the strategic cost",
                    outcome.Adjustment > outcome.Strategic / 2,
                    "its share in percent",
                    DataOrigin.StandIn,
                    100 * AtTen("adjustment") / AtTen("strategic"),
                    100 * outcome.Adjustment / outcome.Strategic,
                    Unpublished
                ),
                Claim.Number(
                    "Green investment's share of the strategic cost, in percent",
                    12.84,
                    100 * (AtTen("upgrade") + AtTen("solar")) / AtTen("strategic"),
                    Printed,
                    DataOrigin.Published,
                    "from Table 3's upgrades and panels together, though the text names the panels' 19.25 alone"
                ),
            ],
            [.. factories.Select(i => GreenCharts.Lines(planning, plan, i))]
        );
    }

    public static ItemResult Sunshine(RunContext context)
    {
        var record = SunshineRecord.StandIn();
        var clusters = GreenInstance.BaseCase(record).Clusters;
        var table = record
            .Years.Zip(record.Hours)
            .SelectMany(year =>
                year.Second.Select(
                    (hours, at) =>
                        new
                        {
                            Year = year.First,
                            Cluster = clusters.Index().Single(cluster => cluster.Item.Years.Contains(year.First)).Index
                                + 1,
                            Region = (at / record.PeriodCount) + 1,
                            Quarter = (at % record.PeriodCount) + 1,
                            Hours = hours,
                        }
                )
            );
        return new ItemResult(
            table.ToDataFrame("year", "cluster", "region", "quarter", "hours"),
            [
                Claim.Illustration(
                    "Sunshine by region and quarter",
                    DataOrigin.StandIn,
                    Invariant($"generated to the paper's description, so it tests nothing; {record.Years.Count} years")
                ),
            ],
            GreenCharts.Sunshine(record)
        );
    }

    private static GreenOutcome Feasible(GreenOutcome? outcome, string? explanation) =>
        outcome ?? throw new InvalidOperationException(explanation);
}
