using static ResearchKit.Tests.Certified;

namespace ResearchKit.Tests;

/// <summary>Well-scaled models that a master of cuts must not call infeasible.</summary>
public class FeasibleModelTests
{
    [Fact]
    public void AFirstPlanWithARecourseInOnlyOneScenario()
    {
        var m = new TwoStageModel();
        var x = m.FirstStage.Continuous("x");
        var y = m.Recourse.Continuous("y");
        var u = m.Uncertain("u");
        m.Add(y >= u);
        m.Add(y <= x + 2);
        m.Minimize(x + y);
        AssertOptimum(
            6,
            m,
            Criterion.Expectation([
                [1],
                [5],
            ]),
            new() { Algorithm = Algorithm.BendersDro }
        );
    }

    [Theory]
    [InlineData(100)]
    [InlineData(6000)]
    public void UncertainPricesInManyScenarios(int count)
    {
        var m = new TwoStageModel();
        var x = m.FirstStage.Continuous("x");
        var y = m.Recourse.Continuous("y", lower: 1);
        var spare = m.Recourse.Continuous("spare");
        var price = m.Uncertain("price");
        m.Add(x + y + spare >= 10);
        m.Minimize(3 * x + price * y + 9 * spare);
        double[][] prices = [.. Enumerable.Range(0, count).Select(i => new[] { 2.0 + i % 2 })];
        AssertOptimum(25, m, Criterion.Expectation(prices));
    }
}
