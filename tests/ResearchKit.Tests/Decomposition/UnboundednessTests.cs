namespace ResearchKit.Tests;

public class UnboundednessTests
{
    [Fact]
    public void ATreeStaysBoundedWhenTheWorstMeanFavoursAnUnboundedInteger()
    {
        // The cost is 0.6 x + |5 − x| at the worst mean, and least at x = 5.
        var model = new TwoStageModel();
        var (x, y, u) = (
            model.FirstStage.Integer("x"),
            model.Recourse.Continuous("y", lower: double.NegativeInfinity),
            model.Uncertain("u")
        );
        model.Add(y >= (5 * u) - (u * x));
        model.Minimize(y + (0.6 * x));
        Close.Optimum(
            3,
            model.Solve(Criterion.WorstCaseExpectation(AmbiguitySet.Mean(UncertaintySet.Box([-2], [2]), [-1], [1])))
        );
    }

    public static TheoryData<string> All => Algorithms.All;

    [Theory]
    [MemberData(nameof(All))]
    public void AnUnboundedFirstMasterIsBoundedByLaterScenarios(string algorithm)
    {
        // The cost is ξ·(x − target) + 1 for a free x: each scenario alone lets it fall for ever.
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var target = (random.NextDouble() - 0.5) * Math.Pow(10, 2 * seed);
            var model = new TwoStageModel();
            var (x, y, xi) = (
                model.FirstStage.Continuous("x", lower: double.NegativeInfinity),
                model.Recourse.Continuous("y", lower: double.NegativeInfinity),
                model.Uncertain("xi")
            );
            model.Add(y >= (xi * x) - (target * xi));
            model.Minimize(y + 1);
            var solution = model.Solve(
                Criterion.WorstCase(UncertaintySet.Box([-1 - random.Next(3)], [1 + random.Next(3)])),
                Algorithms.Options(algorithm)
            );
            Close.Optimum(1, solution);
            Close.To(target, solution[x]);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AKinkFarBeyondEveryTrialBoxIsFound(string algorithm)
    {
        var model = new TwoStageModel();
        var (x, y, xi) = (model.FirstStage.Continuous("x"), model.Recourse.Continuous("y"), model.Uncertain("xi"));
        model.Add(y >= x - (1e8 * xi));
        model.Minimize((3 * y) - x);
        Close.Optimum(
            -1e8,
            model.Solve(
                Criterion.Expectation([
                    [1],
                    [2],
                ]),
                Algorithms.Options(algorithm)
            )
        );
        Close.Optimum(
            -1e8,
            model.Solve(Criterion.WorstCase(UncertaintySet.Box([1], [2])), Algorithms.Options(algorithm))
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AnUnboundedProblemSaysSoOnlyIfItIsFeasible(string algorithm)
    {
        foreach (var isRecourseToBlame in new[] { false, true })
        {
            var model = new TwoStageModel();
            var (x, y, z, xi) = (
                model.FirstStage.Integer("x"),
                model.Recourse.Continuous("y"),
                model.Recourse.Continuous("z", upper: 5),
                model.Uncertain("xi")
            );
            model.Add(y >= xi * x);
            model.Add(z >= 6 - xi);
            model.Maximize(isRecourseToBlame ? y : (4 * x) - y);
            foreach (var (least, status) in new[] { (1, SolveStatus.Unbounded), (0, SolveStatus.Infeasible) })
            {
                foreach (
                    var criterion in new[]
                    {
                        Criterion.WorstCase(UncertaintySet.Box([least], [3])),
                        Criterion.Expectation([
                            [least],
                            [3],
                        ]),
                    }
                )
                {
                    var solution = model.Solve(criterion, Algorithms.Options(algorithm));
                    Assert.True(
                        status == solution.Status && !solution.HasPlan,
                        $"{criterion}, {isRecourseToBlame}: {solution}"
                    );
                }
            }
        }
    }
}
