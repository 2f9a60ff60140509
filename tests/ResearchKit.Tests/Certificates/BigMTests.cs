using static ResearchKit.Tests.Certified;

namespace ResearchKit.Tests;

/// <summary>A big-M changes neither the optimum nor the plan's feasibility.</summary>
public class BigMTests
{
    [Theory]
    [InlineData(1e6, 10)]
    [InlineData(1e6, 0.1)]
    [InlineData(1e8, 10)]
    public void ASetUpIsPaidFor(double bigM, double demand)
    {
        var m = new TwoStageModel();
        var order = m.FirstStage.Continuous("order");
        var setUp = m.FirstStage.Binary("setUp");
        var stock = m.Recourse.Continuous("stock", lower: double.NegativeInfinity, upper: 4.6 * demand);
        m.Add(order <= bigM * setUp, "link");
        m.Add(stock - order + demand == 0, "balance");
        m.Add(stock >= 0, "serve");
        m.Minimize(3 * setUp);
        AssertOptimum(3, m, Criterion.WorstCase(UncertaintySet.Box([], [])));
    }

    [Theory]
    [InlineData(1e6, 10)]
    [InlineData(1e6, 0.5)]
    [InlineData(1e6, 0.1)]
    [InlineData(1e7, 5)]
    [InlineData(1e8, 10)]
    [InlineData(1e9, 500)]
    public void AClosedSiteCarriesNoFlow(double bigM, double demand)
    {
        var m = new TwoStageModel();
        var (openA, openB) = (m.FirstStage.Binary("openA"), m.FirstStage.Binary("openB"));
        var capacity = m.FirstStage.Continuous("capacity");
        var (a, b) = (m.Recourse.Continuous("a"), m.Recourse.Continuous("b"));
        var u = m.Uncertain("u");
        m.Add(capacity <= bigM * openA, "link");
        m.Add(a <= capacity);
        m.Add(b <= bigM * openB);
        m.Add(a + b >= u);
        m.Minimize(24 * openA + 88 * openB);
        var solution = AssertOptimum(
            24,
            m,
            Criterion.Expectation([
                [demand],
            ])
        );
        Assert.Equal(1, solution.Plan[openA]);
        Assert.True(solution.Strategy.Uses("big-M shrinking"));
    }

    [Fact]
    public void AnMThatIsNeededStays()
    {
        var m = new TwoStageModel();
        var (open, size) = (m.FirstStage.Binary("open"), m.FirstStage.Continuous("size"));
        var (sold, small) = (m.Recourse.Continuous("sold"), m.Recourse.Continuous("small"));
        m.Add(size <= 1e5 * open);
        m.Add(sold + small <= size);
        m.Add(small >= m.Uncertain("u"));
        m.Maximize(2 * sold - size - 7 * open);
        var solution = AssertOptimum(
            1e5 - 9,
            m,
            Criterion.Expectation([
                [1],
            ])
        );
        Assert.False(solution.Strategy.Uses("big-M shrinking"));
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(1e9)]
    public void ARowSwitchedOnByItsBinaryKeepsItsSide(double bigM)
    {
        var m = new TwoStageModel();
        var cheap = m.FirstStage.Binary("cheap");
        var (made, bought) = (m.Recourse.Continuous("made"), m.Recourse.Continuous("bought"));
        m.Add(made <= 4 + bigM * (1 - cheap));
        m.Add(made + bought >= m.Uncertain("u"));
        m.Minimize(20 * (1 - cheap) + made + 3 * bought);
        AssertOptimum(4 + 3 * 6, m, Criterion.WorstCase(UncertaintySet.Box([2], [10])));
        AssertOptimum(20 + 30, m, Criterion.WorstCase(UncertaintySet.Box([2], [30])));
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e9)]
    public void IntegerRecourseCarriesNoFlowEither(double bigM)
    {
        var m = new TwoStageModel();
        var own = m.FirstStage.Continuous("own");
        var (hires, hired) = (m.Recourse.Binary("hires"), m.Recourse.Continuous("hired"));
        m.Add(hired <= bigM * hires);
        m.Add(own + hired >= m.Uncertain("u"));
        m.Minimize(30 * own + 10 * hires + hired);
        var solution = AssertOptimum(
            10.5,
            m,
            Criterion.Expectation([
                [0.4],
                [0.6],
            ])
        );
        Assert.Equal(10.4, solution.Plan.Recourse([0.4]).Objective, 1e-6);
    }
}
