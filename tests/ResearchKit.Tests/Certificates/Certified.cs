namespace ResearchKit.Tests;

internal static class Certified
{
    /// <summary>Solves, and checks the status, both bounds and the plan against a known optimum.</summary>
    public static Solution AssertOptimum(
        double optimum,
        TwoStageModel model,
        Criterion criterion,
        SolveOptions options = null
    )
    {
        var solution = model.Solve(
            criterion,
            (options ?? new()) with
            {
                Threads = 1,
                TimeLimit = TimeSpan.FromSeconds(20),
            }
        );
        Assert.True(solution.Status == SolveStatus.Optimal, $"{solution}: {solution.Message}");
        var size = 1 + Math.Abs(optimum);
        Assert.InRange(optimum, solution.LowerBound - 1e-6 * size, solution.UpperBound + 1e-6 * size);
        Assert.Equal(optimum, solution.Objective, 1e-4 * size);
        Assert.Equal(solution.Plan.Values, model.CreatePlan(solution.Plan.Values).Values);
        return solution;
    }
}
