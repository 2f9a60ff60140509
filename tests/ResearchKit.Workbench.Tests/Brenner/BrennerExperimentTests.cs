using Microsoft.Data.Analysis;
using ResearchKit.Learning;
using ResearchKit.Studies.Brenner;

namespace ResearchKit.Workbench.Tests;

[Collection("Torch")]
public class BrennerExperimentTests
{
    private static readonly ProductionSettings Small = new()
    {
        Sizes = [(4, 3)],
        Trials = 1,
        TimedTrials = 1,
        LatentDimensions = [2],
        Samples = new SampleCounts
        {
            Training = 250,
            Calibration = 100,
            Test = 200,
        },
        Training = new VaeOptions { Epochs = 16, LearningRate = 0.01 },
        Ascent = new AscentOptions
        {
            Starts = 4,
            StartLimit = 4,
            StepLimit = 50,
        },
    };

    [Fact]
    public void AlphaSizesEverySetAndIsTheLevelOfTheTestCost()
    {
        var lower = Small with { Calibration = new Calibration { Coverage = 0.6 } };
        var (wide, narrow) = (Plans(ProductionExperiment.Run(Small)), Plans(ProductionExperiment.Run(lower)));
        var instance = Small.Instance((4, 3), seed: 1);
        Assert.All(wide.Zip(narrow), pair => Assert.True(pair.Second.Objective < pair.First.Objective));
        Assert.All(narrow, plan =>
        {
            var costs = instance.Model.CreatePlan(plan.Decisions).Evaluate(instance.Data.Test).Objectives;
            Assert.Equal(costs.Order().ElementAt(119), plan.TestCost, 1e-9);
        });
    }

    [Fact]
    public void EveryMethodSolvesTheModelThatIsGiven()
    {
        // A model of its own, so that the instance's is left as it was.
        static TwoStageModel Pinned(ProductionDistribution _)
        {
            var other = new ProductionDistribution(4, 3, seed: 9);
            other.Model.Add(other.Produce[0] == 17);
            return other.Model;
        }

        Assert.All(Plans(ProductionExperiment.Run(Small, Pinned)), plan => Assert.Equal(17, plan.Decisions[0], 1e-6));
    }

    [Fact]
    public void TablesHoldThePrintedValueOnlyWhereThePaperHasOne()
    {
        var results = ProductionExperiment.Run(Small with { Sizes = [(4, 3), (2, 6)], LatentDimensions = [2, 3] });
        var savings = results.SavingTable();
        Assert.Equal([0.7, null, null, null, 0.4, null, null, null], Numbers(savings, "Printed saving (%)"));
        var trial = results.Trials[3].Single();
        var saving = 100 * (1 - (trial.With(2).Plan.TestCost / trial.Budget.TestCost));
        Assert.Equal(saving - 0.7, Numbers(savings, "Difference")[0]!.Value, 0.006);
        Assert.StartsWith("2 of the 18 printed values. Ours is from 1 trial,", FrameNotes.Of(savings));

        var fidelity = results.FidelityTable();
        Assert.Equal([0.98, null, null, null, 1.05, null, null, null], Numbers(fidelity, "Printed"));
        Assert.Equal(trial.With(3).Metrics.Density, Numbers(fidelity, "Ours")[6]!.Value, 0.0006);
    }

    [Fact]
    public void TheTimeTableMarksTheSolvesThatWereStopped()
    {
        var table = ProductionExperiment.Time(Small with { ExactLimit = TimeSpan.Zero }).Table();
        Assert.Equal([1.13, 1.13, 46.61], Numbers(table, "Printed (s)"));
        Assert.Equal(["1 of 1", "1 of 1", ""], table["Stopped as published"].Cast<string>());
    }

    [Fact]
    public void APowerTrialUsesItsModelAndAlphaAndSaysThatItWasStopped()
    {
        var settings = new PowerSettings
        {
            Trials = 1,
            LatentDimensions = [4],
            Scales = [BudgetScale.Variance],
            Calibration = new Calibration { Coverage = 0.8 },
            CalibrationDays = 20,
            TestDays = 20,
            Training = CapacityExpansion.Training with { Epochs = 12, BatchSize = 50 },
            Ascent = new AscentOptions
            {
                Starts = 2,
                StartLimit = 2,
                StepLimit = 10,
            },
            Options = CapacityExpansion.Options with { IterationLimit = 1 },
            ProofLimit = null,
        };
        static TwoStageModel WithPlantsInVermont(PowerDays days, PowerCosts costs)
        {
            var problem = new CapacityExpansion(days, costs);
            problem.Model.Add(problem.Plants[2] == 17);
            return problem.Model;
        }

        var results = PowerExperiment.Run(settings, PowerDays.StandIn(730), WithPlantsInVermont);
        Assert.Equal(
            ["Budget-box by variance, stopped early", "AGRO L=4, stopped early"],
            results.Plans.Select(plan => plan.Label)
        );
        Assert.All(results.Plans, plan =>
        {
            Assert.Equal(17, plan.Outcome.Decisions[2], 1e-6);
            Assert.Equal(plan.Test.Objectives.Order().ElementAt(15), plan.Outcome.TestCost, 1e-9);
        });
        var costs = results.CostTable();
        Assert.Equal([11.3, 10.4, 15.3, 12.8, 1088, 114, 8], Numbers(costs, "Printed"));
        Assert.StartsWith("2 of the table's 4 methods.", FrameNotes.Of(costs));
        Assert.EndsWith("2 of 2 solves stopped early.", FrameNotes.Of(costs));
        Assert.Equal([0.89, 1.45, 0.21, 0.77], Numbers(results.MetricTable(), "Printed"));
    }

    [Fact]
    public void CancellingKeepsWhatIsFinishedAndThrowsIfNothingIs()
    {
        using var interrupt = new CancellationTokenSource();
        var parts = Enumerable
            .Range(1, 5)
            .Select(part =>
            {
                if (part == 3)
                    interrupt.Cancel();
                return part;
            });
        Assert.Equal([1, 2], Progress.Finished(parts, 5, "part", interrupt.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => ProductionExperiment.Run(Small, null, interrupt.Token));
    }

    [Fact]
    public void ASillySettingIsRefusedByItsName()
    {
        var strict = new Calibration { Coverage = 0.99 };
        var days = PowerDays.StandIn(365);
        (string Message, Func<object> Make)[] cases =
        [
            ("Trials is 0", () => Small with { Trials = 0 }),
            ("Sizes is empty", () => Small with { Sizes = [] }),
            ("facilities in Sizes is 0", () => Small with { Sizes = [(0, 3)] }),
            ("Sizes holds 3 more than once", () => Small with { Sizes = [(4, 3), (5, 3)] }),
            ("LatentDimensions is -1", () => Small with { LatentDimensions = [-1] }),
            ("ExactLimit", () => Small with { ExactLimit = TimeSpan.FromSeconds(-1) }),
            ("Samples.Test is 3", () => new SampleCounts { Test = 3 }),
            ("Samples.Calibration is 100", () => ProductionExperiment.Run(Small with { Calibration = strict })),
            ("Training.LatentDimension is 3", () => new PlaneSettings { Training = new() { LatentDimension = 3 } }),
            ("CalibrationDays is 100", () => PowerExperiment.Run(new() { Calibration = strict }, days)),
            ("TestDays is 1000", () => PowerExperiment.Run(new(), days)),
            ("both empty", () => PowerExperiment.Run(new() { Scales = [], LatentDimensions = [] }, days)),
        ];
        Assert.All(cases, each => Assert.Contains(each.Message, Assert.Throws<ArgumentException>(each.Make).Message));
    }

    private static PlanOutcome[] Plans(ProductionResults results)
    {
        var trial = results.Trials[3].Single();
        return [trial.Budget, trial.Ellipsoid, trial.With(2).Plan];
    }

    private static double?[] Numbers(DataFrame frame, string column) => [.. frame[column].Cast<double?>()];
}
