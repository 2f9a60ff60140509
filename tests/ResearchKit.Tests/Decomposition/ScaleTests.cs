namespace ResearchKit.Tests;

/// <summary>No fixed tolerance may decide an answer when the units are extreme.</summary>
public class ScaleTests
{
    [Theory]
    [InlineData(2_000, 1, "default")]
    [InlineData(10_000, 25, "default")]
    [InlineData(2_000, 1, "basic C&CG")]
    public void ARemoteScenarioMustBeFeasibleHoweverUnlikely(double far, double variance, string algorithm)
    {
        var (model, demand) = Stock();
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [far]),
            Moment.Mean(demand) == 100,
            Moment.Square(demand - 100) <= variance
        );
        Close.Optimum(far + 100, model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options(algorithm, 1e-5)));
    }

    [Theory]
    [MemberData(nameof(KnownAnswerTests.All), MemberType = typeof(KnownAnswerTests))]
    public void ARareFailureCountsAndAnImpossibleOneDoesNot(string algorithm)
    {
        foreach (var (chance, expected) in new[] { (1e-7, 1.0), (algorithm == "default" ? 1e-11 : 1e-8, 1), (0, 0) })
        {
            var (model, demand) = Stock();
            Close.Optimum(
                expected,
                model.Solve(
                    Criterion.WorstCaseExpectation(
                        AmbiguitySet.Moments(UncertaintySet.Binary(1, 1), Moment.Mean(demand) <= chance)
                    ),
                    Algorithms.Options(algorithm)
                )
            );
        }
    }

    [Fact]
    public void ASiteThatNeverFailsLeavesALargeSupport()
    {
        var model = new TwoStageModel();
        var (y, failed) = (model.Recourse.Continuous("y", upper: 10), model.Uncertain("failed", 30));
        model.Add(y >= failed.Sum() + (100 * failed[0]));
        model.Minimize(y);
        var set = AmbiguitySet.Mean(UncertaintySet.Binary(30, 4), new double[30], [0, .. Enumerable.Repeat(0.01, 29)]);
        Close.Optimum(0.29, model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options("default")));
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(3e5)]
    [InlineData(1e7)]
    public void ScarfsAnswerDoesNotDependOnHowFarTheSupportReaches(double far)
    {
        var vendor = new NewsvendorModel(4);
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [far]),
            Moment.Mean(vendor.Demand) == 100,
            Moment.Square(vendor.Demand - 100) <= 400
        );
        Close.Optimum(
            40,
            vendor.Model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options("default", 1e-4)),
            1e-4
        );
        Assert.Contains(
            "empty",
            Assert
                .Throws<ArgumentException>(() =>
                    AmbiguitySet.Moments(
                        UncertaintySet.Box([0], [far]),
                        Moment.Mean(vendor.Demand) == 110,
                        Moment.Square(vendor.Demand - 100) <= 25
                    )
                )
                .Message
        );
    }

    [Fact]
    public void IndependentProductsEachHaveScarfsValue()
    {
        // With a loss of 1 over and b under, Scarf's optimum is σ√b.
        var model = new TwoStageModel();
        var (order, demand, loss) = (
            model.FirstStage.Continuous("order", 4),
            model.Uncertain("demand", 4),
            model.Recourse.Continuous("loss", 4)
        );
        model.Add(4, i => loss[i] >= order[i] - demand[i]);
        model.Add(4, i => loss[i] >= (i + 2) * (demand[i] - order[i]));
        model.Minimize(loss.Sum());
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box(new double[4], [300, 300, 300, 300]),
            [.. demand.Select(d => Moment.Mean(d) == 100), .. demand.Select(d => Moment.Square(d - 100) <= 100)]
        );
        Close.Optimum(
            Enumerable.Range(2, 4).Sum(b => 10 * Math.Sqrt(b)),
            model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options("default", 1e-3)),
            1e-3
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-4)]
    [InlineData(1e9)]
    [InlineData(-1e9)]
    public void TheUnitOfCostChangesNothing(double unit)
    {
        foreach (var algorithm in new[] { "default", "C&CG-DRO", "Benders-DRO" })
        {
            var location = new LocationModel();
            Action<Expression> set = unit > 0 ? location.Model.Minimize : location.Model.Maximize;
            set(unit * location.Model.Objective);
            var solution = location.Model.Solve(Criterion.WorstCase(location.Set()), Algorithms.Options(algorithm));
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            var worst = Assert.Single(solution.WorstCase);
            double[] readings =
            [
                solution.Objective,
                solution.LowerBound,
                solution.UpperBound,
                worst.Objective,
                solution.Plan.Recourse(worst.Values).Objective,
                solution.Plan.Evaluate([worst.Values]).Mean,
                solution.Plan.Assess(Criterion.WorstCase(location.Set())).Objective,
            ];
            Assert.All(readings, reading => Close.To(33680, reading / unit, 1e-5));
        }
    }

    [Fact]
    public void APolyhedronMayMixUnits()
    {
        var model = new TwoStageModel();
        var (y, d) = (model.Recourse.Continuous("y"), model.Uncertain("d", 3));
        model.Add(y >= d[1] + d[2] + (1e-9 * d[0]));
        model.Minimize(y);
        Close.Optimum(
            1.5,
            model.Solve(
                Criterion.WorstCase(
                    UncertaintySet.Polyhedron([
                        .. d.Select(each => each >= 0),
                        d[0] <= 1e8,
                        d[1] <= 1,
                        d[2] <= 1,
                        d[1] + d[2] <= 1.4,
                    ])
                )
            )
        );
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e7)]
    [InlineData(1e9)]
    public void ABigMOnASelectorIsHarmless(double big)
    {
        var (model, demand) = Stock();
        var z = model.Selectors("z", 1)[0];
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [1]),
            Moment.Mean(demand) <= 0.3 + (big * z),
            Moment.Mean(demand) <= 0.6 + (big * (1 - z))
        );
        Close.Optimum(1.6, model.Solve(Criterion.WorstCaseExpectation(set)));
    }

    [Fact]
    public void ASmallCoefficientStillBoundsThePlan()
    {
        var model = new TwoStageModel();
        var (x, y, d) = (
            model.FirstStage.Continuous("x"),
            model.Recourse.Continuous("y", upper: 1_000),
            model.Uncertain("d")
        );
        model.Add((1 - d) * 1e-6 * x <= y);
        model.Minimize(-x);
        Close.Optimum(-1e9, model.Solve(Criterion.WorstCase(UncertaintySet.Box([0], [1]))));
    }

    [Fact]
    public void AnAssessmentIsUnboundedOnlyIfThePlanIsFeasibleAndEveryScenarioIs()
    {
        var model = new TwoStageModel();
        var (y, z, d) = (
            model.Recourse.Continuous("y"),
            model.Recourse.Continuous("z", upper: 1),
            model.Uncertain("d")
        );
        model.Add(z >= d);
        model.Minimize(-y);
        Assert.Equal(
            SolveStatus.Unbounded,
            model
                .CreatePlan([])
                .Assess(
                    Criterion.Expectation([
                        [0],
                        [1],
                    ])
                )
                .Status
        );
        Assert.Equal(
            SolveStatus.Infeasible,
            model
                .CreatePlan([])
                .Assess(
                    Criterion.Expectation([
                        [0],
                        [2],
                    ])
                )
                .Status
        );
        model.Minimize(-d * y);
        Assert.Throws<NotSupportedException>(() =>
            model.CreatePlan([]).Assess(Criterion.WorstCase(UncertaintySet.Box([-1], [1])))
        );
    }

    /// <summary>min x + y with d ≤ y ≤ x.</summary>
    private static (TwoStageModel Model, Variable Demand) Stock()
    {
        var model = new TwoStageModel();
        var (x, y, d) = (model.FirstStage.Continuous("x"), model.Recourse.Continuous("y"), model.Uncertain("d"));
        model.Add(y >= d);
        model.Add(y <= x);
        model.Minimize(x + y);
        return (model, d);
    }
}
