using ResearchKit.Learning;
using ResearchKit.Studies.Zhou;

namespace ResearchKit.Workbench.Tests;

public class GreenExperimentTests
{
    private const double Fee = 1_000;

    private static readonly GreenCase Small = new()
    {
        Manufacturer = GreenPlanningTests.Small,
        Sunshine = GreenPlanningTests.SmallRecord,
        Clusters = 1,
        RelativeGap = 1e-7,
    };

    public static TheoryData<string, Func<object>> SillySettings =>
        new()
        {
            {
                "Clusters",
                () =>
                    new GreenCase { Clusters = 0 }
            },
            {
                "RelativeGap",
                () =>
                    new GreenCase { RelativeGap = -1 }
            },
            { "periods", () => new GreenCase().OverPeriods([4, 5]) },
            { "periods", () => new GreenCase().OverPeriods([3, 2]) },
            { "periods", () => new GreenCase().OverPeriods([3]) },
            {
                "Counts",
                () =>
                    new ClusterCountExperiment { Counts = [2, 0] }
            },
            {
                "GreenTargets",
                () =>
                    new TargetExperiment { GreenTargets = [double.NaN] }
            },
            {
                "ServiceTargets",
                () =>
                    new TargetExperiment { ServiceTargets = [] }
            },
            {
                "Methods",
                () =>
                    new AlgorithmExperiment { Methods = ["Benders"] }
            },
            {
                "SamplesPerCluster",
                () =>
                    new SamplingExperiment { SamplesPerCluster = 0 }
            },
            {
                "Instances",
                () =>
                    new SeedExperiment { Instances = -1 }
            },
            {
                "Stages",
                () =>
                    new TrainingExperiment { Stages = 0 }
            },
        };

    [Theory]
    [MemberData(nameof(SillySettings))]
    public void ASillySettingIsRefusedByItsName(string name, Func<object> make) =>
        Assert.Contains(name, Assert.ThrowsAny<ArgumentException>(make).Message);

    [Fact]
    public void EveryExperimentSolvesTheModelThatItIsGiven()
    {
        static double[] Costs(GreenCase inputs) =>
            [
                new ClusterCountExperiment { Case = inputs, Counts = [1] }
                    .Run()
                    .Single()
                    .Total!.Value,
                new TargetExperiment
                {
                    Case = inputs,
                    GreenTargets = [2],
                    ServiceTargets = [90],
                }
                    .Run()
                    .Single()
                    .Total!.Value,
            ];
        var edited = Small with { Model = manufacturer => WithFee(manufacturer, reported: Fee) };
        foreach (var (plain, dearer) in Costs(Small).Zip(Costs(edited)))
            Assert.Equal(plain + Fee, dearer, 1e-2);

        var broken = Small with { Model = _ => throw new NotSupportedException() };
        Assert.Throws<NotSupportedException>(() =>
            new AlgorithmExperiment { Case = broken }
                .Run()
                .First()
        );
        Assert.Throws<NotSupportedException>(() =>
            new SamplingExperiment { Case = broken }
                .Run()
                .First()
        );
        Assert.Throws<NotSupportedException>(() =>
            new SeedExperiment { Case = broken }
                .Run()
                .First()
        );
        Assert.Throws<NotSupportedException>(() => new TrainingExperiment { Case = broken, Instances = 1 }.Examples());
    }

    [Fact]
    public void ACostThatTheTablesWouldMissIsRefused() =>
        Assert.Contains(
            "four costs",
            Assert.Throws<ArgumentException>(() => WithFee(GreenPlanningTests.Small, reported: 0)).Message
        );

    [Fact]
    public void Table3HasTheCasesOwnClustersAndSubtractsThePrintedValue()
    {
        var results = new ClusterCountExperiment { Case = Small, Counts = [2] }
            .Run()
            .ToArray();
        Assert.Equal([1, 2], results.Select(result => result.Clusters));
        var table = GreenTables.Table3(results);
        Assert.Null(table["Paper"][0]);
        Assert.Equal(results[1].Total - 228.45, table["Difference"][1]);
    }

    [Fact]
    public void Table5AveragesOnlyOverInstancesWithADroPlan()
    {
        AssessedPlan[] tests =
        [
            new(1, "DRO", "worst", 500, 10),
            new(1, "SP uniform", "uniform", 400, 12),
            new(2, "DRO", "worst", double.PositiveInfinity, double.NaN),
            new(2, "SP uniform", "uniform", 900, 20),
        ];
        var table = GreenTables.Table5(tests);
        Assert.Equal(50.0 - 86, table["Feasible, difference (%)"][0]);
        Assert.Equal(100.0, table["Feasible, ours (%)"][3]);
        Assert.Equal(400 - 413.90, table["Cost, difference (10⁶)"][3]);
        Assert.Null(table["Feasible, ours (%)"][1]);
    }

    [Fact]
    public void Table4NamesAStoppedRun()
    {
        var stopped = new Solved(SolveStatus.LimitReached, 90, 100, 6, 5, 1, 3, 4, 0, []);
        var closed = stopped with { Status = SolveStatus.Optimal, Lower = 100 };
        var table = GreenTables.Table4([new("C&CG-DRO", 1, stopped), new("C&CG-DRO", 2, closed)]);
        Assert.Equal("C&CG-DRO: 1 stopped", table["Algorithm"][0]);
        Assert.Equal(5.0, table["Final gap, difference (%)"][0]);
    }

    [Fact]
    public void AShorterHorizonKeepsItsPeriodsDemandAndSunshine()
    {
        var year = new GreenCase();
        var half = year.OverPeriods([2, 4]);
        Assert.Equal([538.68, 546.87], half.Manufacturer.Factories[0].Demand[0]);
        Assert.Equal(year.Sunshine.Hours[5].Where((_, at) => at % 2 == 1), half.Sunshine.Hours[5]);
        Assert.True(GreenGenerator.ShippedFits(year));
        Assert.False(GreenGenerator.ShippedFits(half));
    }

    [Fact]
    public void AnInterruptedTrainingKeepsItsStagesAndTheGeneratorSoFar()
    {
        var experiment = new TrainingExperiment
        {
            Case = Small,
            Instances = 2,
            Stages = 3,
            Options = new()
            {
                Epochs = 6,
                Rows = 4,
                Channels = 2,
            },
        };
        var examples = experiment.Examples();
        Assert.Equal([1, 2, 4, 6], experiment.Train(examples).Select(stage => stage.History.Count));

        using var interrupt = new CancellationTokenSource();
        void StopAtThree(ScenarioGenerator sofar)
        {
            if (sofar.History.Count == 3)
                interrupt.Cancel();
        }

        var stages = experiment.Train(examples, StopAtThree, interrupt.Token);
        Assert.Equal([1, 2, 3], stages.Select(stage => stage.History.Count));
        Assert.Contains("interrupted", stages[^1].ToString());
    }

    /// <summary>The library's model with a fee in its objective, of which the operating cost shows some.</summary>
    private static GreenPlanning WithFee(Manufacturer manufacturer, double reported)
    {
        var plain = new GreenPlanning(manufacturer);
        plain.Model.Minimize(plain.Model.Objective + Fee);
        return new GreenPlanning(
            manufacturer,
            plain.Model,
            new(
                plain.ConventionalLines,
                plain.GreenLines,
                plain.Solar,
                plain.AdjustmentCost,
                plain.UpgradeCost,
                plain.SolarCost
            ),
            new(plain.OperatingCost + reported, plain.Production, plain.GreenProduction)
        );
    }
}
