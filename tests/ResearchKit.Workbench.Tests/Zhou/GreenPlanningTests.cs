using ResearchKit.Learning;
using ResearchKit.Studies.Zhou;

namespace ResearchKit.Workbench.Tests;

public class GreenPlanningTests
{
    private static readonly SolveOptions Tight = new() { RelativeGap = 1e-7 };

    /// <summary>
    /// Two factories, products A and C, and quarters 2 and 3, the latter with more demand than the first lines can
    /// make.
    /// </summary>
    internal static Manufacturer Small { get; } =
        Manufacturer.Published with
        {
            Factories =
            [
                .. Manufacturer
                    .Published.Factories.Take(2)
                    .Select(factory =>
                        factory with
                        {
                            Demand = [Stretched(factory.Demand[0]), Stretched(factory.Demand[2])],
                        }
                    ),
            ],
            LineTypes =
            [
                .. Manufacturer.Published.LineTypes.Select(type =>
                    type with
                    {
                        Capabilities = [.. type.Capabilities.Where(each => each.Product != "B")],
                    }
                ),
            ],
            Products = [Manufacturer.Published.Products[0], Manufacturer.Published.Products[2]],
            GreenShare = 0.05,
        };

    internal static SunshineRecord SmallRecord { get; } =
        new(
            ["1", "2"],
            SunshineRecord.StandIn().Years,
            [.. SunshineRecord.StandIn().Hours.Select(year => new[] { year[1], year[2], year[5], year[6] })]
        );

    private static double[] Stretched(double[] quarters) => [quarters[1], 1.5 * quarters[2]];

    [Fact]
    public void OneProductMatchesArithmetic()
    {
        // 150 units need a second line, for 7. A fifth of all 250 must be green, for an upgrade of 2 and panels of 3.
        var type = new LineType(7, 1, 2, 100, 100, [new("P", new(1, 1), new(1, 2), Energy: 0.5)]);
        var problem = new GreenPlanning(
            new Manufacturer(
                [
                    new(
                        [1],
                        SolarPower: 1_000,
                        SolarCost: 3,
                        [
                            [100, 150],
                        ]
                    ),
                ],
                [type],
                [new("P", 0.1)]
            )
            {
                GreenShare = 0.2,
                ServiceLevel = 1,
            }
        );
        Assert.Equal(
            7 + 2 + 3 + ((200 + (50 * 2)) / 100.0),
            problem
                .Model.Solve(
                    Criterion.Expectation([
                        [100, 150, 0, 250],
                    ]),
                    Tight
                )
                .Objective,
            1e-6
        );

        // 50 · 10⁴ units at 0.5 kWh need exactly 250 hours of 1,000 kW.
        Assert.Equal(
            SolveStatus.Infeasible,
            problem
                .Model.Solve(
                    Criterion.Expectation([
                        [100, 150, 0, 249],
                    ])
                )
                .Status
        );
    }

    [Fact]
    public void EveryAlgorithmMatchesTheProgramOverAllVertices()
    {
        var instance = new GreenInstance(new GreenPlanning(Small), ClimateCluster.Of(Small, SmallRecord, 2));
        var expected = instance.Planning.Model.Solve(
            instance.Criterion,
            Tight with
            {
                Algorithm = Algorithm.ExtensiveForm,
            }
        );
        Assert.True(expected[instance.Planning.AdjustmentCost] > 0 && expected[instance.Planning.SolarCost] > 0);
        Assert.All(
            [Algorithm.Default, Algorithm.CcgDro, Algorithm.CcgDro with { Master = Master.Tree }, Algorithm.BasicCcg],
            algorithm =>
            {
                var solution = instance.Planning.Model.Solve(instance.Criterion, Tight with { Algorithm = algorithm });
                Assert.Equal(SolveStatus.Optimal, solution.Status);
                Assert.Equal(expected.Objective, solution.Objective, 1e-4);
            }
        );
    }

    [Fact]
    public void AnUntrainedGeneratorLeavesTheOptimumAsItIs()
    {
        var instances = Enumerable
            .Range(1, 2)
            .Select(seed => GreenInstance.Of(Small, SmallRecord, 1, new() { Seed = seed }))
            .ToArray();
        var generator = ScenarioGenerator.Train(
            [.. instances.SelectMany(each => GreenGenerator.Examples(each))],
            new() { Epochs = 1, LearningRate = 0 }
        );
        var instance = GreenInstance.Of(Small, SmallRecord, 2);
        var expected = instance
            .Planning.Model.Solve(instance.Criterion, Tight with { Algorithm = Algorithm.ExtensiveForm })
            .Objective;
        foreach (
            var (algorithm, isSurrogate) in new[]
            {
                (Algorithm.Default, false),
                (Algorithm.CcgDro, false),
                (Algorithm.CcgDro, true),
            }
        )
            Assert.Equal(
                expected,
                instance
                    .Planning.Model.Solve(
                        instance.Criterion,
                        Tight with
                        {
                            Algorithm = algorithm,
                            ScenarioSource = generator.Propose,
                            SourceIsSurrogate = isSurrogate,
                        }
                    )
                    .Objective,
                1e-4
            );
    }

    [Fact]
    public void TheStochasticProgramMatchesItsExtensiveFormAndItsOutcomeAddsUp()
    {
        var instance = GreenInstance.Of(Small, SmallRecord, 2);
        var samples = instance.Sampled(isGaussian: true, perCluster: 12);
        var solution = instance.Planning.Model.Solve(samples, Tight);
        Assert.Equal(
            instance.Planning.Model.Solve(samples, Tight with { Algorithm = Algorithm.ExtensiveForm }).Objective,
            solution.Objective,
            1e-4
        );
        var outcome = GreenOutcome.Of(instance.Planning, solution.Plan, solution.WorstCase);
        Assert.Equal(solution.Objective, outcome.Total, 1e-4);

        // A shortage costs less than making the product.
        Assert.Equal(99, outcome.ServicePercent, 1e-6);
    }

    [Fact]
    public void AnInfeasibleTargetIsNamedWithItsCluster()
    {
        var greedy = Small with { GreenShare = 0.6 };
        var instance = new GreenInstance(new GreenPlanning(greedy), ClimateCluster.Of(greedy, SmallRecord, 2));
        Assert.Matches(
            @"^No plan meets the green share of 60% together with the service level of 99% "
                + @"in cluster \d \(years \d{4}.*at the demand \(\d+, \d+, \d+, \d+\)\.$",
            instance.Explain(instance.Planning.Model.Solve(instance.Criterion).Conflict)
        );
    }

    [Fact]
    public void ClustersAreThePlantedClimates()
    {
        double[][] hours =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(year =>
                    new double[] { 100, 200, 100, 200 }
                        .Select(value => value + year + (year % 5 == 0 ? 300 : year % 2 * 100))
                        .ToArray()
                ),
        ];
        var clusters = ClimateCluster.Of(Small, new SunshineRecord(["1", "2"], [.. Enumerable.Range(0, 10)], hours), 3);
        Assert.Equal(
            [
                [1, 3, 7, 9],
                [2, 4, 6, 8],
                [0, 5],
            ],
            clusters.Select(cluster => cluster.Years)
        );
        Assert.Equal([0.4, 0.4, 0.2], clusters.Select(cluster => cluster.Probability));
        Assert.Equal([402.5, 502.5, 402.5, 502.5], clusters[2].Set.Support.Upper.Skip(4));
        Assert.Equal(clusters[2].Set.Support.Lower.Skip(4), clusters[2].Set.Support.Upper.Skip(4));
    }

    [Fact]
    public void MisfitInputsAreRefusedByName()
    {
        Refused("more clusters (32) than distinct years", () => ClimateCluster.Of(Small, SmallRecord, 32));
        Refused("3 regions and 4 periods", () => ClimateCluster.Of(Small, SunshineRecord.StandIn(), 2));
        Refused("makes 'B'", () => new GreenPlanning(Small with { LineTypes = Manufacturer.Published.LineTypes }));
        Refused("GreenShare is 10", () => Small with { GreenShare = 10 });

        static void Refused(string cause, Func<object> make) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(make).Message);
    }

    [Fact]
    public void AStationFileIsSummedIntoQuarters()
    {
        var path = Path.GetTempFileName();
        string Month(int month, string sun) => $"   2001  {month, 2}   8.4*   2.7   4   62.8   {sun}";
        string[] lines =
        [
            "Little Town",
            "Missing data is marked by  ---.",
            "   yyyy  mm   tmax  tmin  af  rain  sun",
            "   degC degC days mm hours",
            .. Enumerable
                .Range(1, 12)
                .Select(month => Month(month, $"{month}.5{(month % 2 == 0 ? "#" : "*  Provisional")}")),
        ];
        File.WriteAllText(path, string.Join("\r\n", lines), System.Text.Encoding.Unicode);
        var record = SunshineRecord.ReadStations([path], 2001, 2001);
        Assert.Equal(["Little Town"], record.Regions);
        Assert.Equal(
            [
                [7.5, 16.5, 25.5, 34.5],
            ],
            record.Hours
        );
        foreach (
            var (last, message) in new[]
            {
                (Month(12, "---"), "no sunshine for 2001-12"),
                (Month(12, "1,5"), "line 16: '1,5'"),
                (Month(11, "1"), "2001-11 appears twice"),
            }
        )
        {
            File.WriteAllLines(path, [.. lines[..^1], last]);
            Assert.Contains(
                message,
                Assert.Throws<InvalidDataException>(() => SunshineRecord.ReadStations([path], 2001, 2001)).Message
            );
        }

        File.Delete(path);
    }
}
