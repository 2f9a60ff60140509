namespace ResearchKit.Tests;

/// <summary>
/// Sets whose worst cases lie between vertices, against brute force on a fine grid, which can only fall short.
/// </summary>
public class CurvedSetTests
{
    public static IEnumerable<object[]> Published =>
        from kind in new[] { "L2", "variance", "L1 on a budget set" }
        from algorithm in new[] { "C&CG-DRO", "Benders-DRO", "basic C&CG", "basic Benders" }
        select new object[] { kind, algorithm };

    [Theory]
    [InlineData("L2", "default", 0)]
    [InlineData("L2", "default", 1)]
    [InlineData("L2", "default", 3)]
    [InlineData("L2", "C&CG-DRO", 6)]
    [InlineData("L2", "Benders-DRO", 3)]
    [InlineData("L2", "basic C&CG", 0)]
    [InlineData("L2", "basic Benders", 9)]
    [InlineData("variance", "default", 0)]
    [InlineData("variance", "default", 2)]
    [InlineData("variance", "C&CG-DRO", 3)]
    [InlineData("variance", "Benders-DRO", 9)]
    [InlineData("variance", "basic C&CG", 6)]
    [InlineData("variance", "basic Benders", 0)]
    [InlineData("covariance", "default", 3)]
    [InlineData("L1 on a budget set", "default", 0)]
    [InlineData("L1 on a budget set", "C&CG-DRO", 3)]
    public void AgreesWithAFineGrid(string kind, string algorithm, int seed) =>
        Check(kind, algorithm, new RandomProblem(seed, dimension: 2));

    [Theory]
    [MemberData(nameof(Published))]
    public void ThePublishedAlgorithmsMeetPlansWithoutRecourse(string kind, string algorithm)
    {
        // The first problem whose plan for the middle of the box has no recourse at a corner, though another plan has.
        double[][] corners =
        [
            [-1, -1],
            [-1, 1],
            [1, -1],
            [1, 1],
        ];
        var problem = Enumerable
            .Range(0, 200)
            .Select(seed => new RandomProblem(seed, dimension: 2))
            .First(each =>
                double.IsFinite(BruteForce.Solve(each, (1, [ListedFamily.Any(corners)])))
                && each.Build()
                    .Model.Solve(
                        Criterion.Expectation([
                            [0, 0],
                        ])
                    )
                    .Plan.Evaluate(corners)
                    .ShareInfeasible > 0
            );
        var solution = Check(kind, algorithm, problem);
        Assert.Contains(solution.Iterations.SelectMany(iteration => iteration.WorstCase), scenario =>
            double.IsInfinity(scenario.Objective)
        );
    }

    private static Solution Check(string kind, string algorithm, RandomProblem problem)
    {
        var (model, xi) = problem.Build();
        var box = UncertaintySet.Box([-1, -1], [1, 1]);
        var grid = BruteForce.Product(Enumerable.Repeat(Enumerable.Range(-20, 41).Select(step => step / 20.0), 2));
        double[][] samples =
        [
            [0.2, -0.5],
            [-0.4, 0.1],
        ];
        var (set, listed) = kind switch
        {
            "L2" => (
                AmbiguitySet.Wasserstein(box, samples, 0.4, Norm.L2),
                new ListedFamily(grid, 2, ((g, at) => double.Hypot(at[0] - samples[g][0], at[1] - samples[g][1]), 0.4))
            ),
            "variance" => (
                AmbiguitySet.Moments(
                    box,
                    Moment.Square(xi[0] - 0.2) <= 0.1,
                    Moment.Square(xi[1]) <= 0.3,
                    Moment.Mean(xi[1]) <= 0.1
                ),
                new ListedFamily(
                    grid,
                    1,
                    ((_, at) => Math.Pow(at[0] - 0.2, 2), 0.1),
                    ((_, at) => at[1] * at[1], 0.3),
                    ((_, at) => at[1], 0.1)
                )
            ),
            "covariance" => (
                AmbiguitySet.Moments(
                    box,
                    Moment.Product(xi[0], xi[1]) == 0.1,
                    Moment.Square(xi[0]) + Moment.Square(xi[1]) <= 0.5
                ),
                new ListedFamily(
                    grid,
                    1,
                    ((_, at) => at[0] * at[1], 0.1),
                    ((_, at) => -at[0] * at[1], -0.1),
                    ((_, at) => at.Sum(value => value * value), 0.5)
                )
            ),
            _ => (
                AmbiguitySet.Wasserstein(UncertaintySet.Budget([0, 0], [1, 1], 1.2), samples, 0.4),
                new ListedFamily(
                    [.. grid.Where(at => at.Sum(Math.Abs) <= 1.2 + 1e-9)],
                    2,
                    ((g, at) => Math.Abs(at[0] - samples[g][0]) + Math.Abs(at[1] - samples[g][1]), 0.4)
                )
            ),
        };
        var expected = BruteForce.Solve(problem, (1, [listed]));
        var solution = model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options(algorithm, 1e-4));
        Assert.True(solution.Status == SolveStatus.Optimal, $"{expected}: {solution.Message}");
        Assert.InRange(solution.UpperBound - expected, -1e-5, 0.05);
        return solution;
    }
}
