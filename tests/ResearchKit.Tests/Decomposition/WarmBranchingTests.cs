namespace ResearchKit.Tests;

public class WarmBranchingTests
{
    [Fact]
    public void ItsMastersReachTheBruteForceOptimum()
    {
        var solved = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = new RandomProblem(seed, integerPlan: seed % 2 == 0);
            double[][] corners =
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(bits => Enumerable.Range(0, 3).Select(k => (double)((bits >> k) % 2)).ToArray()),
            ];
            var expected = BruteForce.Solve(problem, (1, [ListedFamily.Any(corners)]));
            var solution = problem
                .Build()
                .Model.Solve(
                    Criterion.WorstCase(UncertaintySet.Box([0, 0, 0], [1, 1, 1])),
                    new SolveOptions { Solver = Solver.WarmBranching, RelativeGap = 1e-6 }
                );
            if (double.IsInfinity(expected))
            {
                Assert.Equal(SolveStatus.Infeasible, solution.Status);
                continue;
            }

            Close.Optimum(expected, solution, context: $"seed {seed}");
            solved++;
        }

        Assert.True(solved >= 4, "Too few of the random problems were feasible to test anything.");
    }
}
