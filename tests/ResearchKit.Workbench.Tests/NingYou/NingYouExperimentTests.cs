using ResearchKit.Studies.NingYou;

namespace ResearchKit.Workbench.Tests;

public class NingYouExperimentTests
{
    private static readonly ExampleSettings Small = new() { Count = 200, TestCount = 20 };

    private static readonly NetworkSettings OnePeriod = NetworkSettings.Case1 with
    {
        Network = ProcessNetwork.Case1 with { PeriodCount = 1 },
        SupplyCount = 40,
        DemandCount = 40,
        TestCount = 20,
        Options = new SolveOptions { RelativeGap = 1e-7 },
    };

    [Fact]
    public void ASillySettingIsRefusedByItsName()
    {
        static void Refuses(string name, Func<object> make) =>
            Assert.StartsWith(name, Assert.Throws<ArgumentException>(make).Message, StringComparison.Ordinal);

        Refuses("Count", () => Small with { Count = 0 });
        Refuses("Budget", () => Small with { Budget = double.NaN });
        Refuses("TestCount", () => Small with { TestCount = 1 });
        Refuses("SupplyBudget", () => OnePeriod with { SupplyBudget = -1 });
        Refuses("DemandBudgets[1]", () => OnePeriod with { DemandBudgets = [1, -1] });
        Refuses("SupplyBudgets", () => OnePeriod with { SupplyBudgets = [] });
        Refuses("SolvedSamples", () => OnePeriod with { SolvedSamples = 1 });
        Refuses("InvestmentBudget", () => ProcessNetwork.Case1 with { InvestmentBudget = -1 });
        var crossed = ProcessNetwork.Case1 with { LeastExpansion = 500 };
        Refuses("LeastExpansion", () => new NetworkExperiment(OnePeriod with { Network = crossed }));
    }

    [Fact]
    public void ATableHasThePrintedValueOursAndTheDifferenceAndCountsItsRows()
    {
        var experiment = new ExampleExperiment(Small);
        var table = experiment.ObjectiveTable([experiment.Solve(Methods.Deterministic)]);

        // The deterministic plan buys the mean needs now.
        var cost = experiment.Needs.Data.Samples.Average(need => (3 * need[0]) + (5 * need[1]) + (6 * need[2]));
        Assert.Equal(455.3, table["Paper"][0]);
        Assert.Equal(cost, (double)table["Ours"][0], 1e-6);
        Assert.Equal(cost - 455.3, (double)table["Difference"][0], 0.005);
        Assert.Contains("1 of the 5 methods of Table 1", FrameNotes.Of(table), StringComparison.Ordinal);
    }

    [Fact]
    public void AStoppedSolveSaysSoInEveryTable()
    {
        var experiment = new ExampleExperiment(Small with { Options = new SolveOptions { IterationLimit = 1 } });
        var stopped = experiment.Solve(Methods.Ddsro, Route.AsPublished);

        Assert.StartsWith("DDSRO, stopped with a gap of", stopped.Caption, StringComparison.Ordinal);
        Assert.Equal(stopped.Caption, experiment.ObjectiveTable([stopped])["Method"][0]);
        Assert.Equal(stopped.Caption, experiment.SimulationTable([stopped])["Method"][0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.8)]
    public void ThePublishedRouteTakesAnyBudgetAndAgreesWithAllVertices(double budget)
    {
        var experiment = new ExampleExperiment(Small with { Budget = budget });
        var criterion = Criterion.Ddsro(experiment.Needs.Data, budget);
        var expected = experiment.Model.Solve(criterion, new SolveOptions { Algorithm = Algorithm.ExtensiveForm });

        var published = experiment.Solve(Methods.Ddsro, Route.AsPublished).Solution;
        Assert.Equal(expected.Objective, published.Objective, 1e-3 * expected.Objective);
    }

    [Fact]
    public void TheAccountsFollowAnEditedObjective()
    {
        const double Rent = 7;
        static TwoStageModel Edited(ProcessNetwork network)
        {
            var model = new NetworkPlanning(network).Model;
            model.Maximize((2 * model.Objective!) - Rent);
            return model;
        }

        static Accounts AccountsOf(NetworkExperiment experiment) =>
            experiment.Planning.AccountsOf(
                experiment.Solve(Methods.Deterministic).Plan,
                [(1, [.. experiment.MeanScenario])]
            );

        var plain = AccountsOf(new NetworkExperiment(OnePeriod));
        var edited = AccountsOf(new NetworkExperiment(OnePeriod, Edited));

        Assert.True(plain.Purchases > 0);
        Assert.Equal(2 * plain.Revenue, edited.Revenue, 1e-4);
        Assert.Equal(2 * plain.Purchases, edited.Purchases, 1e-4);
        Assert.Equal(Rent, edited.Other, 1e-6);
        Assert.Equal((2 * plain.Costs) + Rent, edited.Costs, 1e-4);
    }

    [Fact]
    public void FlowsByOtherYieldsAreNoticed()
    {
        var network = OnePeriod.Network;
        var printed = new NetworkPlanning(network);
        double[] market = [100, 100, 100, 100, 100];

        // Without (25), products are sold that nothing makes.
        var model = new TwoStageModel();
        foreach (var name in new[] { "Y", "QE", "Q" })
            model.FirstStage.Continuous(name, (3, 1), upper: 1);
        model.Uncertain("market", 5);
        model.Recourse.Continuous("W", (3, 1), upper: 0);
        model.Recourse.Continuous("P", (3, 1), upper: 0);
        model.Maximize(model.Recourse.Continuous("SA", (2, 1), upper: 10).Sum());

        bool IsBalanced(NetworkPlanning planning) =>
            planning.IsBalanced(planning.Model.Solve(Criterion.Expectation([market])).Plan, market, period: 0);
        Assert.True(IsBalanced(printed));
        Assert.False(IsBalanced(new NetworkPlanning(network, model)));
    }

    [Fact]
    public void AModelWithoutThePapersVariablesIsRefused()
    {
        var model = new TwoStageModel();
        model.Maximize(model.FirstStage.Binary("build", (3, 1)).Sum());

        var error = Assert.Throws<ArgumentException>(() => new NetworkExperiment(OnePeriod, _ => model));
        Assert.Contains("3×1 first-stage variables named 'Y'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheBudgetSweepDrawsEachPairsOwnOptimum()
    {
        var settings = OnePeriod with { SupplyBudgets = [0], DemandBudgets = [2], GridGap = 1e-7 };
        var experiment = new NetworkExperiment(settings);
        var criterion = Criterion.Product(
            Criterion.Ddsro(experiment.Supply.Data, 0),
            Criterion.Ddsro(experiment.Demand.Data, 2)
        );
        var expected = experiment.Model.Solve(criterion, settings.Options).Objective;

        Assert.Equal(expected, experiment.BudgetValues(CancellationToken.None)[0][0], 1e-5 * expected);
        Assert.True(double.IsNaN(experiment.BudgetValues(new CancellationToken(canceled: true))[0][0]));
    }
}
