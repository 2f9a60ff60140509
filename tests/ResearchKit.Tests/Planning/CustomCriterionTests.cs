#pragma warning disable RK0001

namespace ResearchKit.Tests;

public class CustomCriterionTests
{
    public static TheoryData<string> Runs => [.. Algorithms.ByName.Keys, "tree", "search"];

    [Theory]
    [MemberData(nameof(Runs))]
    public void ConditionalValueAtRiskMatchesBruteForce(string run)
    {
        var feasible = 0;
        for (var seed = 0; seed < 9; seed++)
        {
            var (problem, maximise) = (new RandomProblem(seed, integerPlan: run is "tree" or "search"), seed % 2 == 1);
            var scenarios = Scenarios(seed, 8);

            // The worst three of eight: no scenario may have more than a third of the probability.
            var caps = scenarios.Select(own =>
                ((Func<int, double[], double>)((_, point) => point == own ? 1 : 0), 1 / 3.0)
            );
            var expected = BruteForce.Solve(problem, (1, [new ListedFamily(scenarios, 1, [.. caps])]));
            var solution = problem.Build(maximise).Model.Solve(MeanOfWorst(scenarios, 3), Options(run));
            if (double.IsInfinity(expected))
            {
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
                continue;
            }

            feasible++;
            Close.Optimum(maximise ? -expected : expected, solution, context: $"seed {seed}");
            Close.To(solution.Objective, solution.Plan.Assess(MeanOfWorst(scenarios, 3)).Objective, 2e-5);
            Close.To(0, solution.Plan.AssessViolation(MeanOfWorst(scenarios, 3)).Objective, 1e-5);
        }

        Assert.InRange(feasible, 3, 9);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void APenaltyGivesTheWorstRegretInAnyUnit(string run)
    {
        // An order of x costs x + 3 (d − x)⁺ where knowing d would cost d, so the regrets x − 20 and 2 (80 − x) meet at
        // 60.
        foreach (var unit in new[] { 1, 1e-7, 1e8 })
        {
            var model = new TwoStageModel();
            var (order, lost, demand) = (
                model.FirstStage.Integer("order", upper: 100),
                model.Recourse.Continuous("lost"),
                model.Uncertain("demand")
            );
            model.Add(order + lost >= demand);
            model.Maximize(-unit * (order + (3 * lost)));
            double[][] demands =
            [
                [20],
                [50],
                [80],
            ];
            var regret = Criterion.Custom("regret", demands, losses =>
            {
                var worst = Enumerable.Range(0, 3).MaxBy(i => losses[i] - (unit * demands[i][0]));
                return new Reweighting([.. losses.Select((_, i) => i == worst ? 1.0 : 0)], unit * demands[worst][0]);
            });
            var solution = model.Solve(
                Criterion.Mixture(
                    (0.9, regret),
                    (
                        0.1,
                        Criterion.Expectation([
                            [0],
                        ])
                    )
                ),
                Options(run)
            );
            Assert.Equal((SolveStatus.Optimal, 60), (solution.Status, solution[order]));
            Close.To(-((0.9 * 40) + (0.1 * 60)), solution.Objective / unit);
        }
    }

    [Fact]
    public void ManyScenariosEnterByCuts()
    {
        // The optimal order balances the two tails, and the mean of the worst tenth of |d − x| on an even grid is 95%
        // of 500.
        double[][] demands = [.. Enumerable.Range(0, 10_000).Select(i => new[] { (i + 0.5) / 10 })];
        var solution = new NewsvendorModel(1).Model.Solve(MeanOfWorst(demands, 1_000));
        Close.Optimum(475, solution, 1e-4);
        Assert.True(solution.Iterations[^1].CutCount > 0 && solution.Strategy.Uses("reweighting"));
    }

    [Fact]
    public void IntegerRecourseIsReplicated()
    {
        // Crates of 10 cost 7 now and 10 later. The worst two demands need 2 and 4.
        var model = new TwoStageModel();
        var (now, later) = (model.FirstStage.Integer("now"), model.Recourse.Integer("later"));
        model.Add(10 * (now + later) >= model.Uncertain("demand"));
        model.Minimize((7 * now) + (10 * later));
        Close.Optimum(
            14 + 10,
            model.Solve(
                MeanOfWorst(
                    [
                        [4],
                        [11],
                        [35],
                    ],
                    2
                )
            )
        );
    }

    [Theory]
    [InlineData("null", "'answer'")]
    [InlineData("short", "has 1 values")]
    [InlineData("sum", "sum to 1.2")]
    [InlineData("negative", "must not be negative")]
    [InlineData("penalty", "The penalty is NaN")]
    [InlineData("best", "did not return the worst reweighting")]
    public void AFaultyMeasureIsNamed(string fault, string cause)
    {
        var faulty = Criterion.Custom(
            "mine",
            [
                [20],
                [80],
            ],
            losses =>
                fault switch
                {
                    "null" => null,
                    "short" => new([1]),
                    "sum" => new([0.6, 0.6]),
                    "negative" => new([2, -1]),
                    "penalty" => new([0.5, 0.5], double.NaN),
                    _ => new(losses[0] <= losses[1] ? [1, 0] : [0, 1]),
                }
        );
        var message = Assert
            .Throws<InvalidOperationException>(() =>
            {
                var vendor = new NewsvendorModel(3);
                vendor.Model.CreatePlan([80]).Assess(faulty);
            })
            .Message;
        Assert.Contains("The criterion 'mine'", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(6, "default")]
    [InlineData(10, "default")]
    [InlineData(10, "Benders-DRO")]
    public void FreeWeightsAreBoundedByTheReweightingsFound(int assets, string run)
    {
        var random = new Random(1);
        double[] Draw() => [.. Enumerable.Range(0, assets).Select(_ => 0.9 + (0.22 * random.NextDouble()))];
        var risk = MeanOfWorst([.. Enumerable.Range(0, 50).Select(_ => Draw())], 10);
        var expected = Portfolio(assets, limit: 100).Solve(risk).Objective;
        Close.Optimum(expected, Portfolio(assets, double.PositiveInfinity).Solve(risk, Options(run)), 2e-4);
    }

    [Fact]
    public void AnObjectiveWithoutLimitFailsOnceNothingRefinesTheMaster()
    {
        double[][] returns =
        [
            [1.1, 1],
            [1.2, 0.9],
        ];
        var solution = Portfolio(2, double.PositiveInfinity).Solve(MeanOfWorst(returns, 1));
        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.Contains("stays unbounded", solution.Message);
        Assert.InRange(solution.Iterations.Count, 6, 20);
    }

    [Fact]
    public void TheExtensiveFormSaysWhyItIterates()
    {
        var strategy = Portfolio(2, limit: 1)
            .Explain(
                MeanOfWorst(
                    [
                        [1, 2],
                    ],
                    1
                ),
                Options("extensive")
            );
        Assert.Contains("cannot be listed", strategy.Steps.Single(step => step.Name == "replicas").Reason);
    }

    private static TwoStageModel Portfolio(int assets, double limit)
    {
        var model = new TwoStageModel();
        var weights = model.FirstStage.Continuous("weight", assets, -limit, limit);
        var returns = model.Uncertain("return", assets);
        model.Add(weights.Sum() == 1);
        model.Maximize(Enumerable.Range(0, assets).Select(j => returns[j] * weights[j]).Sum());
        return model;
    }

    private static Criterion MeanOfWorst(double[][] scenarios, int count) =>
        Criterion.Custom("CVaR", scenarios, losses =>
        {
            var weights = new double[losses.Count];
            foreach (var i in Enumerable.Range(0, losses.Count).OrderByDescending(i => losses[i]).Take(count))
                weights[i] = 1.0 / count;
            return new Reweighting(weights);
        });

    private static double[][] Scenarios(int seed, int count)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Enumerable.Range(0, 3).Select(_ => (4 * random.NextDouble()) - 2).ToArray()),
        ];
    }

    private static SolveOptions Options(string run) =>
        run switch
        {
            "tree" => Algorithms.Options("default") with { Algorithm = new() { Master = Master.Tree } },
            "search" => Algorithms.Options("default") with { Algorithm = new() { Master = Master.Search } },
            _ => Algorithms.Options(run),
        };
}
