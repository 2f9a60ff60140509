using ResearchKit.Studies.NingYou;

namespace ResearchKit.Workbench.Tests;

public class ProcessNetworkTests
{
    private static readonly SolveOptions Tight = new() { RelativeGap = 1e-6 };
    private static readonly LabelledData Supply = ProcessNetwork.Case1.Supply.Sample(40, seed: 1),
        Demand = ProcessNetwork.Case1.Demand.Sample(40, seed: 2);

    private static void AssertOptimum(double expected, Solution solution)
    {
        Assert.True(solution.Status == SolveStatus.Optimal, solution.ToString());
        Assert.Equal(expected, solution.Objective, 3e-6 * Math.Abs(expected));
    }

    [Fact]
    public void OnePeriodMatchesArithmeticOnTheTables()
    {
        // With A but no B or C, only process 2 can run: 0.64 A → D. It earns 15.4 − 0.64 · 8.2 − 1.5 a tonne, and costs
        // 125 + 2.5 a tonne to build.
        var problem = new NetworkPlanning(ProcessNetwork.Case1 with { PeriodCount = 1 });
        var solution = problem.Model.Solve(
            Criterion.Expectation([
                [64, 0, 0, 500, 500],
            ]),
            Tight
        );
        AssertOptimum(((100 * (15.4 - (0.64 * 8.2) - 1.5 - 2.5)) - 125) / 10, solution);
        Assert.Equal([2], problem.Processes(solution.Plan));
        Assert.Equal(
            [("A", "Process 2 (100)", 64.0), ("Process 2 (100)", "D", 100)],
            problem
                .Flows(solution.Plan, [64, 0, 0, 500, 500], 0)
                .Select(flow => flow with { Amount = Math.Round(flow.Amount, 6) })
        );
    }

    [Theory]
    [InlineData(Methods.Robust, 2, true)]
    [InlineData(Methods.Ddanro, 2, true)]
    [InlineData(Methods.Ddsro, 2, true)]
    [InlineData(Methods.Ddanro, 7, false)]
    [InlineData(Methods.Ddsro, 7, false)]
    public void BothSubproblemsAgreeWithAllVerticesInCase1(string method, int periods, bool isPublished)
    {
        // Seven periods give the 20 binaries from which the default gathers its scenarios on LPs.
        var problem = new NetworkPlanning(ProcessNetwork.Case1 with { PeriodCount = periods });
        var criterion = Criterion.Product(
            Methods.CriterionOf(method, Supply, 1),
            Methods.CriterionOf(method, Demand, 1)
        );
        var expected = problem.Model.Solve(criterion, Tight with { Algorithm = Algorithm.ExtensiveForm }).Objective;
        var solution = problem.Model.Solve(
            criterion,
            Tight with
            {
                Algorithm = isPublished ? Algorithm.TailoredCcg : Algorithm.Default,
            }
        );
        AssertOptimum(expected, solution);
        var accounts = problem.AccountsOf(
            solution.Plan,
            solution.WorstCase.Select(each => (each.Probability, each.Values))
        );
        Assert.Equal(expected, accounts.Revenue - accounts.Costs, 1e-5 * expected);
    }

    [Fact]
    public void TheDefaultProofOnCase2AgreesWithAllVertices()
    {
        // 20 · 480 vertices are too many for the default to list, so it proves by tightened bounds and a program.
        var network = ProcessNetwork.Case2 with { PeriodCount = 1 };
        var (supply, demand) = (
            DirichletProcessMixture.Fit(network.Supply.Sample(400, 1).Classes[1].Samples).ToSet(1),
            DirichletProcessMixture.Fit(network.Demand.Sample(400, 2).Classes[1].Samples).ToSet(2)
        );
        var solution = new NetworkPlanning(network).Model.Solve(
            Criterion.WorstCase(UncertaintySet.Product(supply, demand)),
            Tight
        );
        double[][] vertices =
        [
            .. supply.Vertices()[0].SelectMany(_ => demand.Vertices()[0], double[] (head, tail) => [.. head, .. tail]),
        ];
        AssertOptimum(solution.Plan.Evaluate(vertices).Worst, solution);
    }

    [Fact]
    public void ReusedBasesAndSeparatePeriodsGiveEachScenariosOwnOptimum()
    {
        var network = ProcessNetwork.Case1 with { PeriodCount = 5 };
        var (model, scenarios) = (new NetworkPlanning(network).Model, network.Sampler.Sample(300, seed: 4));
        var solution = model.Solve(Criterion.Expectation(scenarios), new SolveOptions { RelativeGap = 1e-3 });
        double[] alone = [.. scenarios.Select(scenario => solution.Plan.Recourse(scenario).Objective)];
        Assert.All(solution.Plan.Evaluate(scenarios).Objectives.Zip(alone), pair =>
            Assert.Equal(pair.Second, pair.First, 1e-5)
        );
        Assert.Equal(alone.Average(), solution.Objective, 1e-5);
    }

    [Fact]
    public void BendersByPeriodsAgreesWithTheExtensiveForm()
    {
        var network = ProcessNetwork.Case1 with { PeriodCount = 2 };
        var (model, criterion) = (
            new NetworkPlanning(network).Model,
            Criterion.Expectation(network.Sampler.Sample(700, seed: 5))
        );
        var solution = model.Solve(criterion, Tight);
        Assert.True(solution.Iterations[^1].CutCount > 0);
        AssertOptimum(model.Solve(criterion, Tight with { Algorithm = Algorithm.ExtensiveForm }).Objective, solution);
    }

    [Fact]
    public void SampledBoundsHoldTheOptimumEvenAroundAPoorPlan()
    {
        var model = new NetworkPlanning(ProcessNetwork.Case1 with { PeriodCount = 3 }).Model;
        var optimum = model
            .Solve(Criterion.Product(Criterion.Expectation(Supply.Samples), Criterion.Expectation(Demand.Samples)))
            .Objective;
        var good = SampledBounds.Of(
            model.Solve(SampledBounds.Sample(Supply, Demand, 5, seed: 1)).Plan,
            Supply,
            Demand,
            solves: 8,
            evaluations: 300,
            seed: 2
        );
        Assert.InRange(optimum, good.Lower, good.Upper);
        Assert.InRange(good.Upper / good.Lower, 1, 1.05);
        var poor = SampledBounds.Of(
            model
                .Solve(
                    Criterion.Expectation([
                        [50, 10, 10, 50, 50],
                    ])
                )
                .Plan,
            Supply,
            Demand,
            solves: 8,
            evaluations: 300,
            seed: 2
        );
        Assert.InRange(optimum, 1.5 * poor.Lower, poor.Upper);
    }
}
