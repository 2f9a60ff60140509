using static ResearchKit.Tests.ComparisonModels;

namespace ResearchKit.Tests;

public class MethodTests
{
    private static readonly double[] Demands = [20, 35, 50, 65, 80];
    private static readonly UncertaintySet Support = UncertaintySet.Box([0], [100]);

    public static TheoryData<string> Names => [.. Method.Standard.Select(method => method.Name)];

    [Fact]
    public void WorstCasesOnAnIntervalLoseThreeQuartersOfItsLength()
    {
        var sigma = Deviation(Demands);
        Close.Optimum(0.75 * 2 * sigma, Solve(Method.Box(), 1, Demands));
        Close.Optimum(0.75 * 3 * sigma, Solve(Method.Budget(), 0.5, Demands));
        Close.Optimum(0.75 * 6 * sigma, Solve(Method.Ellipsoid(), 3, Demands));
        Close.Optimum(0, Solve(Method.Ellipsoid(), 0, Demands));
    }

    [Fact]
    public void OnlyAColumnWithoutNegativeDataIsCutAtZero()
    {
        var sigma = Deviation(Demands);
        foreach (var (method, value) in new[] { (Method.Box(), 3.0), (Method.Budget(), 1) })
        {
            Close.Optimum(0.75 * (50 + (3 * sigma)), Solve(method, value, Demands));
            Close.Optimum(0.75 * 6 * sigma, Solve(method, value, [.. Demands.Select(demand => demand - 21)]));
        }
    }

    [Theory]
    [InlineData(0, 27)]
    [InlineData(5, 42)]
    [InlineData(20, 58.5)]
    public void AWassersteinRadiusCountsStandardDeviations(double distance, double optimum) =>
        Close.Optimum(optimum, Solve(Method.Wasserstein(Support), distance / Deviation(Demands), Demands));

    [Fact]
    public void MeanAndAbsoluteDeviationGiveThreePoints()
    {
        // With a deviation of 18, each end of the support gets 18 / (2 · its distance from the mean), and the mean the
        // rest.
        Close.Optimum(LeastLoss((0.18, 0), (0.64, 50), (0.18, 100)), Solve(Method.Moments(Support), 0, Demands));
        Close.Optimum(LeastLoss((0.3, 20), (0.4, 50), (0.3, 80)), Solve(Method.Moments(), 0, Demands));
        Close.Optimum(75, Solve(Method.Moments(Support), 3, Demands));
    }

    [Fact]
    public void EachClusterPutsItsShareOnItsEnds() =>
        Close.Optimum(
            LeastLoss((0.6 * 3 / 7, 10), (0.4 * 3 / 7, 20), (0.6 * 3 / 7, 200), (0.4 * 3 / 7, 220), (1.0 / 7, 500)),
            Solve(Method.ClusteredDro(clusters: 3), 0, [10, 200, 12, 204, 500, 20, 220])
        );

    [Fact]
    public void WithFewerDifferentPointsThanClustersEachIsACluster() =>
        Close.Optimum(LeastLoss((0.6, 10), (0.4, 200)), Solve(Method.ClusteredDro(), 1, [10, 200, 10, 200, 10]));

    [Fact]
    public void LearnedSetsAreThoseOfTheirCriteria()
    {
        var (model, sets) = (new NewsvendorModel(3).Model, new LearnedSetOptions { Scale = 2 });
        var data = new LabelledData(
            Column([.. Skewed(30, 1), .. Skewed(20, 2).Select(demand => 2 * demand)]),
            [.. Enumerable.Repeat("low", 30), .. Enumerable.Repeat("high", 20)]
        );
        Close.Optimum(
            model.Solve(Criterion.Ddanro(data.Samples, 0.5, sets)).Objective,
            model.Solve(Method.Ddanro(sets).Fit(new(model, data))(0.5))
        );
        Close.Optimum(
            model.Solve(Criterion.Ddsro(data, 0.5, sets)).Objective,
            model.Solve(Method.Ddsro(sets).Fit(new(model, data))(0.5))
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NoMethodDependsOnUnitsOrOnAConstantColumn(string name)
    {
        var method = Method.Standard.Single(each => each.Name == name);
        var (first, second) = (Skewed(16, 3), Skewed(16, 4));
        Solution InUnits(double unit, bool hasConstant)
        {
            var model = new TwoStageModel();
            var (stock, missing, demand) = (
                model.FirstStage.Continuous("stock"),
                model.Recourse.Continuous("missing"),
                model.Uncertain("demand", hasConstant ? 3 : 2)
            );
            model.Add(stock + missing >= demand[0] + (demand[1] / unit) + (hasConstant ? demand[2] : (Expression)7));
            model.Minimize(stock + (4 * missing));
            double[][] points = [.. first.Zip(second, (a, b) => new[] { a, unit * b, 7 }[..demand.Count])];
            return model.Solve(
                method.Fit(new(model, new LabelledData(points, [.. points.Select((_, i) => $"{i % 2}")])))(0.25),
                new SolveOptions { RelativeGap = 1e-6 }
            );
        }

        var plain = InUnits(1, hasConstant: false).Objective;
        Close.Optimum(plain, InUnits(1, hasConstant: true));

        // Ning and You's symmetric root of a covariance turns with the units.
        if (name is not ("DDANRO" or "DDSRO"))
            Close.Optimum(plain, InUnits(1000, hasConstant: false));
    }

    [Fact]
    public void BadMethodsAreRefusedByName()
    {
        static string Refusal(Func<object> make) => Assert.ThrowsAny<ArgumentException>(make).Message;
        Assert.Equal([1, 2], (Method.Box() with { Values = [2, 1, 2] }).Values);
        Assert.Contains("no radius to try", Refusal(() => Method.Box() with { Values = [] }));
        Assert.Contains("Values[0] is NaN", Refusal(() => Method.Box() with { Values = [double.NaN] }));
        Assert.Contains("has no parameter", Refusal(() => Method.SampleAverage() with { Values = [1] }));
        Assert.Contains("Name must not be empty", Refusal(() => Method.Box() with { Name = " " }));
        Assert.Contains("clusters is 0", Refusal(() => Method.ClusteredDro(0)));
        Assert.Contains("The radius is -1", Refusal(() => Solve(Method.Ellipsoid(), -1, Demands)));
    }

    private static double LeastLoss(params (double Probability, double Demand)[] atoms) =>
        atoms.Min(order => atoms.Sum(atom => atom.Probability * Loss(order.Demand, atom.Demand)));

    private static Solution Solve(Method method, double value, double[] demands)
    {
        var model = new NewsvendorModel(3).Model;
        return model.Solve(method.Fit(new(model, Column(demands)))(value), new SolveOptions { RelativeGap = 1e-6 });
    }
}
