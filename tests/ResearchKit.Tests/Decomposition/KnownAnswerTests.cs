namespace ResearchKit.Tests;

public class KnownAnswerTests
{
    public static TheoryData<string> All => Algorithms.All;

    [Theory]
    [MemberData(nameof(All))]
    public void LocationAndTransportation(string algorithm)
    {
        var location = new LocationModel();
        var robust = location.Model.Solve(Criterion.WorstCase(location.Set()), Algorithms.Options(algorithm));
        Close.Optimum(33680, robust);
        Assert.Equal([1, 0, 1], robust[location.Open]);
        Close.Optimum(
            30536,
            location.Model.Solve(Criterion.Expectation([LocationModel.Nominal]), Algorithms.Options(algorithm))
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void TooLittleCapacityIsAStatusWithTheScenarioAndRows(string algorithm)
    {
        var location = new LocationModel(capacity: 250);
        var solution = location.Model.Solve(Criterion.WorstCase(location.Set()), Algorithms.Options(algorithm));
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.True(Assert.Single(solution.Conflict.Scenarios).Sum() > 750);
        Assert.Equal(location.Model.Constraints.Select(constraint => constraint.Name), solution.Conflict.Constraints);
        Assert.Contains("Infeasible", Assert.Throws<InvalidOperationException>(() => solution.Objective).Message);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Farmer(string algorithm)
    {
        var farmer = new FarmerModel();
        var stochastic = farmer.Model.Solve(
            Criterion.Expectation(FarmerModel.Yields),
            Algorithms.Options(algorithm, 1e-9)
        );
        Close.Optimum(-108390, stochastic);
        Assert.Equal([170, 80, 250], stochastic[farmer.Acres].Select(acres => Math.Round(acres, 3)));
        Close.Optimum(
            -59950,
            farmer.Model.Solve(
                Criterion.WorstCase(UncertaintySet.Finite(FarmerModel.Yields)),
                Algorithms.Options(algorithm)
            )
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void WassersteinNewsvendor(string algorithm)
    {
        var model = new NewsvendorModel(3).Model;
        foreach (var (radius, expected) in new[] { (0, 27), (1, 30), (5, 42), (10, 48.5), (20, 58.5), (50, 75) })
        {
            foreach (var norm in new[] { Norm.L1, Norm.L2 })
            {
                var ball = AmbiguitySet.Wasserstein(
                    UncertaintySet.Box([0], [100]),
                    [
                        [20],
                        [35],
                        [50],
                        [65],
                        [80],
                    ],
                    radius,
                    norm
                );
                Close.Optimum(
                    expected,
                    model.Solve(Criterion.WorstCaseExpectation(ball), Algorithms.Options(algorithm)),
                    context: $"radius {radius}"
                );
            }
        }
    }

    [Theory]
    [InlineData("default", true)]
    [InlineData("default", false)]
    [InlineData("C&CG-DRO", false)]
    [InlineData("Benders-DRO", false)]
    [InlineData("basic C&CG", false)]
    public void Scarf(string algorithm, bool exactVariance)
    {
        var vendor = new NewsvendorModel(4);
        var variance = Moment.Square(vendor.Demand - 100);
        var set = AmbiguitySet.Moments(
            UncertaintySet.Box([0], [300]),
            Moment.Mean(vendor.Demand) == 100,
            exactVariance ? variance == 400 : variance <= 400
        );
        var solution = vendor.Model.Solve(Criterion.WorstCaseExpectation(set), Algorithms.Options(algorithm, 1e-4));
        Close.Optimum(40, solution, 1e-4);
        Assert.InRange(solution[vendor.Order], 114.4, 115.6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(40)]
    public void ExactRecourseBeatsAffineRules(int dimension)
    {
        var model = new TwoStageModel();
        var (y, u) = (model.Recourse.Continuous("y", dimension), model.Uncertain("u", dimension));
        model.Add(dimension, i => y[i] >= u[i]);
        model.Add(dimension, i => y[i] >= -u[i]);
        model.Minimize(y.Sum());
        var ball = Criterion.WorstCase(UncertaintySet.Budget(new double[dimension], [.. u.Select(_ => 1.0)], 1));
        Close.Optimum(1, model.Solve(ball));
        Close.Optimum(1, model.Solve(ball, Algorithms.Options("basic C&CG")));
    }

    [Theory]
    [InlineData("default")]
    [InlineData("C&CG-DRO")]
    [InlineData("basic Benders")]
    public void AnUncertainCostHasAnInteriorWorstCase(string algorithm)
    {
        var model = new TwoStageModel();
        var (y, xi) = (model.Recourse.Continuous("y", 2), model.Uncertain("xi"));
        model.Add(y[0] + y[1] == 1);
        model.Minimize((xi * y[0]) + ((1 - xi) * y[1]));
        var solution = model.Solve(Criterion.WorstCase(UncertaintySet.Box([0], [1])), Algorithms.Options(algorithm));
        Close.Optimum(0.5, solution);
        Close.To(0.5, Assert.Single(solution.WorstCase).Values[0]);
    }

    [Fact]
    public void AnUncertainCoefficientHasAnInteriorWorstCase()
    {
        // The cheaper of two processes, with yields 1 + ξ and 2 − ξ, is dearest at ξ = 1/2.
        var model = new TwoStageModel();
        var (y, xi) = (model.Recourse.Continuous("y", 2), model.Uncertain("xi"));
        model.Add(((1 + xi) * y[0]) + ((2 - xi) * y[1]) >= 3);
        model.Minimize(y.Sum());
        Close.Optimum(2, model.Solve(Criterion.WorstCase(UncertaintySet.Box([0], [1]))), 1e-4);
    }

    [Fact]
    public void AnUncertainPriceAndDemandTogetherHaveAnInteriorWorstCase()
    {
        // The cost ξ(4 − ξ) peaks at ξ = 2.
        var model = new TwoStageModel();
        var (y, xi) = (model.Recourse.Continuous("y"), model.Uncertain("xi"));
        model.Add(y >= 4 - xi);
        model.Minimize(xi * y);
        Close.Optimum(4, model.Solve(Criterion.WorstCase(UncertaintySet.Box([0.5], [3]))), 1e-4);
    }

    [Fact]
    public void TheDesignsFrontDoorRuns()
    {
        var model = new TwoStageModel();
        var open = model.FirstStage.Binary("open", 3);
        var size = model.FirstStage.Continuous("size", 3);
        var ship = model.Recourse.Continuous("ship", (3, 3));
        var demand = model.Uncertain("demand", 3);
        Expression cost = 0;
        for (var i = 0; i < 3; i++)
        {
            model.Add(size[i] <= 800 * open[i]);
            model.Add(ship[i, 0] + ship[i, 1] + ship[i, 2] <= size[i]);
            model.Add(ship[0, i] + ship[1, i] + ship[2, i] >= demand[i]);
            cost += 400 * open[i] + 20 * size[i] + 25 * ship[i, i];
        }

        model.Minimize(cost);
        var plan = model.Solve(Criterion.WorstCase(UncertaintySet.Box(lower: [200, 270, 220], upper: [240, 310, 260])));

        // Two sites serve the 810 units, each shipping only to the others, which is free.
        Close.Optimum((2 * 400) + (20 * 810), plan);
        Close.To(810, plan[size[0]] + plan[size[1]] + plan[size[2]]);
    }
}
