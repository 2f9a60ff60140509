namespace ResearchKit.Tests;

public class MonotonicityTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(6)]
    public void ABudgetRisesFromTheCentreToTheBox(int seed)
    {
        var problem = new RandomProblem(seed);
        var model = problem.Build().Model;
        double[] values =
        [
            .. new[] { 0, 0.4, 1, 1.7, 2.5, 3, 50 }.Select(budget =>
                Optimum(model, Criterion.WorstCase(UncertaintySet.Budget([0, 1, 0], [1, 2, 1], budget)))
            ),
        ];
        AssertRises(
            values,
            BruteForce.Solve(problem, (1, [ListedFamily.One([0, 1, 0])])),
            BruteForce.Solve(problem, (1, [Corners]))
        );
    }

    [Theory]
    [InlineData(0, Norm.L1)]
    [InlineData(3, Norm.L1)]
    [InlineData(6, Norm.L1)]
    [InlineData(3, Norm.L2)]
    public void ARadiusRisesFromTheSampleAverageToTheWorstCase(int seed, Norm norm)
    {
        var problem = new RandomProblem(seed);
        var (model, box) = (problem.Build().Model, UncertaintySet.Box([-1, -1, -1], [1, 3, 1]));
        double[][] samples =
        [
            [0, 1, 0.5],
            [-0.5, 2, 0],
        ];
        double[] values =
        [
            .. new[] { 0, 0.1, 0.6, 2, 100 }.Select(radius =>
                Optimum(model, Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(box, samples, radius, norm)))
            ),
        ];
        AssertRises(
            values,
            BruteForce.Solve(problem, [.. samples.Select(sample => (0.5, new[] { ListedFamily.One(sample) }))]),
            BruteForce.Solve(problem, (1, [Corners]))
        );
    }

    private static ListedFamily Corners =>
        ListedFamily.Any(
            BruteForce.Product([
                [-1, 1],
                [-1, 3],
                [-1, 1],
            ])
        );

    private static double Optimum(TwoStageModel model, Criterion criterion)
    {
        var solution = model.Solve(criterion);
        Assert.True(solution.Status == SolveStatus.Optimal, solution.Message);
        return solution.Objective;
    }

    private static void AssertRises(double[] values, double first, double last)
    {
        Close.To(first, values[0], 1e-4);
        Close.To(last, values[^1], 1e-4);
        Assert.True(last > first + 0.1);
        Assert.All(values.Zip(values[1..]), pair =>
            Assert.True(pair.First <= pair.Second + (1e-4 * Math.Abs(pair.Second)))
        );
    }
}
