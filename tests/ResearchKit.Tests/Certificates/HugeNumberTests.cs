using static ResearchKit.Tests.Certified;

namespace ResearchKit.Tests;

/// <summary>Small models with one huge number that does not matter. Each optimum follows by hand.</summary>
public class HugeNumberTests
{
    private static readonly double[][] Demands =
    [
        [10],
        [20],
    ];

    public static TheoryData<double> Limits => [1e8, 1e10, 1e12];

    [Theory]
    [MemberData(nameof(Limits))]
    public void SlackRowsHideNoRequirement(double limit)
    {
        var model = new TwoStageModel();
        var capacity = model.FirstStage.Continuous("capacity", 2);
        var served = model.Recourse.Continuous("served");
        model.Add(2, i => capacity[i] <= limit);
        model.Add(capacity.Sum() >= 5);
        model.Add(served >= model.Uncertain("demand"));
        model.Minimize(capacity[0] + (2 * capacity[1]) + served);
        AssertOptimum(5 + 15, model, Criterion.Expectation(Demands));
    }

    [Theory]
    [MemberData(nameof(Limits))]
    public void SlackRowsHideNoShortage(double limit)
    {
        var model = new TwoStageModel();
        var capacity = model.FirstStage.Continuous("capacity", upper: 19);
        var served = model.Recourse.Continuous("served");
        model.Add(capacity <= limit);
        model.Add(served <= limit);
        model.Add(served + capacity <= limit);
        model.Add(served <= capacity);
        model.Add(served >= model.Uncertain("demand"));
        model.Minimize((2 * capacity) + served);
        Assert.Equal(SolveStatus.Infeasible, model.Solve(Criterion.Expectation(Demands)).Status);
        Assert.Equal(0.5, model.CreatePlan([19]).Evaluate(Demands).ShareInfeasible);
    }

    [Theory]
    [MemberData(nameof(Limits))]
    public void AGivenPlanIsPricedBesideSlackRows(double limit)
    {
        var (model, _) = Newsvendor(limit);
        var plan = model.CreatePlan([0]);
        Assert.Equal(75, plan.Evaluate(Demands).Mean, 1e-6);
        Assert.Equal(75, plan.Assess(Criterion.Expectation(Demands)).Objective, 1e-6);
        Assert.Equal(50, plan.Recourse([10]).Objective, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Limits))]
    public void AFarEndOrARareScenarioHidesNoOther(double far)
    {
        var (model, _) = Newsvendor();
        AssertOptimum(2 * 20, model, Criterion.WorstCase(UncertaintySet.Box([-far], [20])));
        AssertOptimum(
            (2 * 10) + 5,
            model,
            Criterion.Expectation(
                [
                    [10],
                    [far],
                ],
                [1 - (1 / far), 1 / far]
            )
        );
    }

    [Theory]
    [MemberData(nameof(Limits))]
    public void AnUnreachableDemandLeavesNoGap(double far)
    {
        var model = new TwoStageModel();
        var (order, sold) = (model.FirstStage.Continuous("order"), model.Recourse.Continuous("sold"));
        model.Add(sold <= order);
        model.Add(sold <= model.Uncertain("demand"));
        model.Maximize((5 * sold) - (2 * order));
        AssertOptimum((5 * 50 / 3.0) - 40, model, Criterion.Expectation([.. Demands, [far]]));
    }

    [Fact]
    public void AnOutlierThatIsDiscardedOpensNoClosedSite()
    {
        var model = new TwoStageModel();
        var (open, capacity) = (model.FirstStage.Binary("open"), model.FirstStage.Continuous("capacity"));
        model.Add(capacity <= 1e9 * open);
        model.AddChance(capacity >= model.Uncertain("demand"), risk: 0.25);
        model.Minimize(capacity + (10 * open));
        Assert.Equal(
            14,
            model
                .SolveSampleAverage([
                    [1],
                    [2],
                    [4],
                    [1e8],
                ])
                .Objective,
            1e-6
        );
    }

    /// <summary>Scarf's bound, for a mean of 10 and a variance of 4, is 20 + 2√6.</summary>
    [Theory]
    [InlineData(1e6)]
    [InlineData(1e7)]
    [InlineData(1e8)]
    [InlineData(1e9)]
    public void AConditionTooFineForItsSupportIsMetOrNamed(double end)
    {
        var (model, demand) = Newsvendor();
        var (support, variance) = (UncertaintySet.Box([0], [end]), Moment.Square(demand) <= 104);
        AmbiguitySet[] spellings =
        [
            AmbiguitySet.Mean(support, [10], [10]).With(variance),
            AmbiguitySet.Moments(support, Moment.Mean(demand) <= 10, Moment.Mean(demand) >= 10, variance),
        ];
        foreach (var solution in spellings.Select(set => model.Solve(Criterion.WorstCaseExpectation(set))))
        {
            Assert.InRange(20 + (2 * Math.Sqrt(6)), solution.LowerBound, solution.UpperBound);
            if (solution.Status != SolveStatus.Optimal)
                Assert.Contains("Narrow the support", solution.Message);
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e8)]
    public void ACustomSetWithARealAuxiliaryTakesAnyUnit(double unit)
    {
        var model = new TwoStageModel();
        var (order, lost) = (model.FirstStage.Continuous("order"), model.Recourse.Continuous("lost"));
        model.Add(order + lost >= model.Uncertain("demand", 2).Sum());
        model.Minimize(((2 * order) + (5 * lost)) / unit);
#pragma warning disable RK0001
        var set = UncertaintySet.Custom("mix", 2, set =>
        {
            var share = set.Continuous(0, 1);
            set.Add(set.Point[0] >= 0);
            set.Add(set.Point[1] >= 0);
            set.Add(set.Point[0] <= unit * (10 + (20 * share)));
            set.Add(set.Point[1] <= unit * (40 - (25 * share)));
        });
#pragma warning restore RK0001
        AssertOptimum(2 * 50, model, Criterion.WorstCase(set));
    }

    [Fact]
    public void AnEllipsoidTakesLargeUnits() =>
        AssertOptimum(
            2 * 1.4e9,
            Newsvendor().Model,
            Criterion.WorstCase(
                UncertaintySet.Ellipsoid(
                    [1e9],
                    [
                        [4e16],
                    ],
                    2
                )
            )
        );

    [Theory]
    [InlineData(1, 500)]
    [InlineData(0, 0.01)]
    public void CreatePlanGrantsNoAllowanceForABigM(double open, double flow)
    {
        var model = new TwoStageModel();
        var (isOpen, amount) = (model.FirstStage.Binary("open"), model.FirstStage.Continuous("flow"));
        model.Add(amount <= 1e9 * (open == 0 ? isOpen : 1 - isOpen), "link");
        model.Minimize(amount);
        Assert.Contains("'link'", Assert.Throws<ArgumentException>(() => model.CreatePlan([open, flow])).Message);
    }

    private static (TwoStageModel Model, Variable Demand) Newsvendor(double? limit = null)
    {
        var model = new TwoStageModel();
        var (order, lost) = (model.FirstStage.Continuous("order"), model.Recourse.Continuous("lost"));
        var demand = model.Uncertain("demand");
        model.Add(order + lost >= demand);
        if (limit is { } most)
        {
            model.Add(order <= most);
            model.Add(lost <= most);
            model.Add(order + lost <= most);
        }

        model.Minimize((2 * order) + (5 * lost));
        return (model, demand);
    }
}
