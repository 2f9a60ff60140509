using static ResearchKit.Tests.Certified;

namespace ResearchKit.Tests;

/// <summary>The answer does not depend on the user's units, nor on the size of a penalty.</summary>
public class UnitTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(1e6, false)]
    [InlineData(1e6, true)]
    public void WattsBesideMegawatts(double unit, bool usesScip)
    {
        var m = new TwoStageModel();
        var open = m.FirstStage.Binary("open");
        var watts = m.FirstStage.Continuous("watts");
        var (lost, mega, giga) = (
            m.Recourse.Continuous("lost", 2),
            m.Recourse.Continuous("mega"),
            m.Recourse.Continuous("giga")
        );
        var u = m.Uncertain("u");
        m.Add(watts / unit <= 38 * open);
        m.Add(mega + 1000 * giga <= watts / unit);
        m.Add(lost[0] + mega >= u);
        m.Add(lost[1] + 1000 * giga >= u);
        m.Minimize(36 * open + 2 * watts / unit + 9 * lost.Sum());
        var options = new SolveOptions { Solver = usesScip ? Solver.Scip : Solver.Highs };
        var plan = AssertOptimum(
            76,
            m,
            Criterion.Expectation([
                [10],
                [10],
            ]),
            options
        ).Plan;
        Assert.Equal(20, plan[watts] / unit, 1e-6);
        Assert.Equal(0.01, plan.Recourse([10])[giga], 1e-9);
        Assert.Equal(
            76,
            plan.Evaluate([
                [10],
            ]).Mean,
            1e-6
        );
    }

    [Theory]
    [InlineData(1e-8, false)]
    [InlineData(1e-6, true)]
    public void QuantitiesInATinyUnit(double unit, bool usesBenders)
    {
        var m = new TwoStageModel();
        var (x, y, u) = (m.FirstStage.Continuous("x", 2), m.Recourse.Continuous("y", 2), m.Uncertain("u", 2));
        m.Add(3 * y[0] + 2 * y[1] <= x[0]);
        m.Add(2 * y[0] + 5 * y[1] <= x[1]);
        m.Add(2, k => y[k] >= 0.8 * u[k]);
        m.Add(2, k => y[k] <= u[k]);
        m.Minimize((3 * x[0] + 2 * x[1] - 15 * y[0] - 12 * y[1]) / unit);
        double[][] scenarios =
        [
            [4 * unit, 4 * unit],
            [4 * unit, 8 * unit],
            [6 * unit, 4 * unit],
            [6 * unit, 8 * unit],
        ];
        var options = new SolveOptions { Algorithm = usesBenders ? Algorithm.BasicBenders : Algorithm.Default };
        AssertOptimum(30.94, m, Criterion.Expectation(scenarios), options);
    }

    [Fact]
    public void UncertainValuesOfVeryDifferentSizes()
    {
        var m = new TwoStageModel();
        var x = m.FirstStage.Continuous("x");
        var y = m.Recourse.Continuous("y", 4);
        var u = m.Uncertain("u", 2);
        m.Add(y[0] + 1000 * y[1] <= x);
        m.Add(y[0] + 1000 * y[2] >= 1000 * u[0]);
        m.Add(1000 * y[1] + y[3] == 1e-6 * u[1]);
        m.Minimize(8 * y[0] + 36000 * y[2] + 40 * y[3]);
        var means = AmbiguitySet.Mean(
            UncertaintySet.Box([0.008, 11e6], [0.010, 17e6]),
            [0.00867, 12.18e6],
            [0.00887, 12.38e6]
        );
        foreach (
            var algorithm in new[]
            {
                Algorithm.Default,
                Algorithm.BasicBenders,
                Algorithm.BasicCcg,
                Algorithm.BendersDro,
            }
        )
        {
            var solution = AssertOptimum(
                70.96,
                m,
                Criterion.WorstCaseExpectation(means),
                new() { Algorithm = algorithm }
            );
            Assert.Equal(0.00887, solution.WorstCase.Sum(each => each.Probability * each.Values[0]), 1e-6);
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    [InlineData(1e-17)]
    public void ATinyLowerLimitDoesNotPassForAUnit(double least)
    {
        var m = new TwoStageModel();
        var (stock, sold) = (m.FirstStage.Continuous("stock", upper: 500), m.Recourse.Continuous("sold"));
        m.Add(stock >= least);
        m.Add(sold <= stock);
        m.Add(sold >= m.Uncertain("promised"));
        m.Maximize((3 * sold) - stock);
        var plan = AssertOptimum(1000, m, Criterion.WorstCase(UncertaintySet.Box([0], [least]))).Plan;
        Assert.Equal(1000, plan.Recourse([least]).Objective, 1e-6);
    }

    [Fact]
    public void HintsGradientsAndConflictsAreInTheUsersUnits()
    {
        var m = new TwoStageModel();
        var (watts, bought) = (
            m.FirstStage.Continuous("watts", upper: 5e9),
            m.Recourse.Continuous("bought", upper: 2e-3)
        );
        m.Add((1e-9 * watts) + (1e3 * bought) >= 1e6 * m.Uncertain("load"), "supply");
        m.Minimize((4e-9 * watts) + (3e3 * bought));
        m.Hints = new RecourseHints
        {
            Evaluator = plan =>
                load =>
                    (1e6 * load[0]) - (1e-9 * plan[0]) is var lack && lack > 2 + 1e-6
                        ? double.PositiveInfinity
                        : 3 * Math.Max(lack, 0),
        };

        var loads = Criterion.WorstCase(UncertaintySet.Box([1e-6], [6e-6]));
        var solution = AssertOptimum(22, m, loads);
        Assert.Equal(4e9, solution.Plan[watts], 1e3);
        Assert.Equal(6e-6, Assert.Single(solution.WorstCase).Values[0], 1e-15);
        Assert.Equal(22, solution.Plan.Assess(loads).Objective, 1e-5);
        Assert.Equal(3e6, solution.Plan.Recourse([5e-6]).Gradient[0], 1e-3);

        var conflict = m.Solve(Criterion.WorstCase(UncertaintySet.Box([1e-6], [8e-6]))).Conflict;
        Assert.Equal(8e-6, Assert.Single(conflict.Scenarios)[0], 1e-15);
    }

    [Fact]
    public void APenaltyLeavesTheBoundsValid()
    {
        var m = new TwoStageModel();
        var x0 = m.FirstStage.Continuous("x0", upper: 60);
        var x1 = m.FirstStage.Integer("x1", upper: 60);
        var x2 = m.FirstStage.Continuous("x2", upper: 60);
        var x3 = m.FirstStage.Continuous("x3", upper: 60);
        var y0 = m.Recourse.Continuous("y0");
        var y1 = m.Recourse.Continuous("y1");
        var y2 = m.Recourse.Continuous("y2", lower: double.NegativeInfinity);
        var y3 = m.Recourse.Continuous("y3");
        var y4 = m.Recourse.Continuous("y4");
        var y5 = m.Recourse.Continuous("y5");
        var y6 = m.Recourse.Continuous("y6", lower: double.NegativeInfinity);
        var y7 = m.Recourse.Continuous("y7");
        var y8 = m.Recourse.Continuous("y8");
        var y9 = m.Recourse.Continuous("y9");
        var y10 = m.Recourse.Continuous("y10");
        var y11 = m.Recourse.Continuous("y11");
        var y12 = m.Recourse.Continuous("y12");
        var y13 = m.Recourse.Continuous("y13");
        var u = m.Uncertain("u", 3);
        m.Add(y9 - y1 >= 0);
        m.Add(y9 - 2 * x1 <= 0);
        m.Add(y10 - y2 >= 0);
        m.Add(y10 - 2 * x0 - y11 <= 0);
        m.Add(y12 - y3 >= 0);
        m.Add(y12 - 2 * x3 - y13 <= 0);
        m.Add(-2 * x0 <= 0);
        m.Add(-1 * y6 >= 0);
        m.Add(y6 >= 0);
        m.Add(-2 * x3 <= 0);
        m.Add(-1 * y0 - y1 - y2 + y4 - y5 + u[0] + u[1] + u[2] == 0);
        m.Add(y0 + y5 + y6 - u[0] == 0);
        m.Add(y1 + y3 - y6 - u[1] == 0);
        m.Add(3 * y1 + 3 * y3 - 3 * y6 - 3 * u[1] == 0);
        m.Minimize(
            2 * x0 + 2 * x1 + x2 + 3 * x3 + y7 + 10000000 * y8 + y9 + y10 + 10000000 * y11 + y12 + 10000000 * y13
        );
        var ball = AmbiguitySet.Wasserstein(
            UncertaintySet.Box([4, 2, 4.5], [10, 14, 9.5]),
            [
                [6.4, 7.5, 5],
                [10, 7, 5.2],
            ],
            3
        );
        AssertOptimum(38.85, m, Criterion.WorstCaseExpectation(ball), new() { Algorithm = Algorithm.BasicCcg });
    }

    [Fact]
    public void APenaltyDoesNotStallTheBounds()
    {
        var m = new TwoStageModel();
        var x0 = m.FirstStage.Integer("x0", upper: 8);
        var x1 = m.FirstStage.Continuous("x1");
        var y0 = m.Recourse.Continuous("y0");
        var y1 = m.Recourse.Continuous("y1");
        var y2 = m.Recourse.Continuous("y2");
        var y3 = m.Recourse.Continuous("y3");
        var y4 = m.Recourse.Continuous("y4");
        var u = m.Uncertain("u", 3);
        m.Add(y0 + y1 - 5 * x0 <= 0);
        m.Add(y3 - x1 + 0.02 * u[0] * x1 <= 0);
        m.Add(y0 + y2 + y3 - u[0] + y4 >= 0);
        m.Add(y1 - u[2] >= 0);
        m.Minimize(17 * x0 + 3 * x1 + 5 * y0 + 6 * y1 + 7 * y2 + 10000000 * y4);
        var ball = AmbiguitySet.Wasserstein(
            UncertaintySet.Box([4, 3, 9], [12, 11, 15]),
            [
                [9.6, 6.3, 12.8],
                [9.3, 8.7, 13.2],
            ],
            1
        );
        AssertOptimum(171.746601, m, Criterion.WorstCaseExpectation(ball));
    }

    [Fact]
    public void ACostOfZeroIsProved()
    {
        var m = new TwoStageModel();
        var y = m.Recourse.Continuous("y", 3, lower: double.NegativeInfinity);
        var u = m.Uncertain("u", 4);
        m.Add(y[1] >= 0);
        m.Add(11 * y[0] >= 0);
        m.Add(y[2] + u[1] - y[0] == 0);
        m.Add(u[2] - y[2] == 0);
        m.Minimize(y[1]);
        var set = UncertaintySet.CorrelatedBudget(
            [9, 12, 9, 16],
            [
                [5, -0.5, 0.5, -0.25],
                [0, 5, 0.5, -0.25],
                [0.5, -0.25, 4, 0],
                [0.25, 0, 0, 3],
            ],
            2.7
        );
        AssertOptimum(0, m, Criterion.WorstCase(set), new() { Algorithm = Algorithm.BasicCcg });
    }

    [Fact]
    public void ARowMayTouchADisc()
    {
        var m = new TwoStageModel();
        var reach = m.FirstStage.Continuous("reach");
        var w = m.Uncertain("w", 2);
        m.Add(reach * ((3 * w[0]) + (4 * w[1])) <= 10);
        m.Maximize(reach);
        var disc = UncertaintySet.Ellipsoid(
            [0, 0],
            [
                [1, 0],
                [0, 1],
            ],
            1
        );
        AssertOptimum(2, m, Criterion.WorstCase(disc), new() { Algorithm = Algorithm.CcgDro });
    }

    [Fact]
    public void AnIntervalMayBeAnEllipsoid()
    {
        var m = new TwoStageModel();
        var center = m.FirstStage.Continuous("center", lower: double.NegativeInfinity);
        var reach = m.FirstStage.Continuous("reach", lower: double.NegativeInfinity);
        var w = m.Uncertain("w");
        m.Add(center + reach * w <= 1);
        m.Add(center + reach * w >= -1);
        m.Maximize(reach);
        AssertOptimum(
            2,
            m,
            Criterion.WorstCase(
                UncertaintySet.Ellipsoid(
                    [0],
                    [
                        [0.25],
                    ],
                    1
                )
            ),
            new() { Algorithm = Algorithm.CcgDro }
        );
    }
}
