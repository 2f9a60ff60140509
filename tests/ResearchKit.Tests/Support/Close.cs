namespace ResearchKit.Tests;

internal static class Close
{
    public static void To(double expected, double actual, double relative = 1e-6, string context = "") =>
        Assert.True(
            expected == actual || Math.Abs(expected - actual) <= relative * (1 + Math.Abs(expected)),
            $"Expected {expected}, got {actual}. {context}"
        );

    public static void Optimum(double expected, Solution solution, double relative = 2e-5, string context = "")
    {
        Assert.True(
            solution.Status == SolveStatus.Optimal,
            $"Expected {expected}, got {solution.Status}: {solution.Message} {context}"
        );
        To(expected, solution.Objective, relative, context);
        Brackets(expected, solution, relative, context);
    }

    public static void Brackets(double expected, Solution solution, double relative = 1e-6, string context = "")
    {
        var slack = relative * (1 + Math.Abs(expected));
        Assert.True(
            solution.LowerBound <= expected + slack && expected - slack <= solution.UpperBound,
            $"{expected} is outside [{solution.LowerBound}, {solution.UpperBound}]. {context}"
        );
    }
}
