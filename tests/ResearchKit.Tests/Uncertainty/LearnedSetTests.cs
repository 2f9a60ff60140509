using System.Text;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Tests;

public class LearnedSetTests
{
    private static double[][] Cloud(int count, int seed, params double[] center)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Normal.Sample(random, 0, 1))
                .Select(common => center.Select(middle => middle + common + Normal.Sample(random, 0, 1)).ToArray()),
        ];
    }

    private static LabelledData Labelled(params (string Label, double[][] Samples)[] classes) =>
        new(
            [.. classes.SelectMany(each => each.Samples)],
            [.. classes.SelectMany(each => each.Samples.Select(_ => each.Label))]
        );

    /// <summary>
    /// Sells what it has stocked, up to a demand that must not be negative for the recourse to exist.
    /// </summary>
    private static TwoStageModel Shop(int goods)
    {
        var model = new TwoStageModel();
        var (stock, sold, demand) = (
            model.FirstStage.Continuous("stock", goods),
            model.Recourse.Continuous("sold", goods),
            model.Uncertain("demand", goods)
        );
        model.Add(goods, i => sold[i] <= stock[i]);
        model.Add(goods, i => sold[i] <= demand[i]);
        model.Maximize((3 * sold.Sum()) - stock.Sum());
        return model;
    }

    [Fact]
    public void ClassProbabilitiesAreSharesOfTheLabels()
    {
        var data = Table
            .Read(
                new MemoryStream(Encoding.UTF8.GetBytes("a,Weather,b\n1,Wet,2\n3, wet ,4\n5,Dry,6\n7,WET,8\n")),
                "days.csv"
            )
            .Labelled("weather", "b", "a");
        Assert.Equal([("Wet", 0.75), ("Dry", 0.25)], data.Classes.Select(each => (each.Label, each.Probability)));
        Assert.Equal(
            [
                [6.0, 5],
            ],
            data.Classes[1].Samples
        );
    }

    [Theory]
    [InlineData("a,label\n1,x\n,x\n", "line 3, column 'a': the cell is empty")]
    [InlineData("a,label\n1,x\nNaN,x\n", "line 3, column 'a': 'NaN' is not a finite number")]
    [InlineData("a,label\n1,x\n2,\n", "line 3, column 'label': the label is empty")]
    [InlineData("label\nx\n", "has no observations")]
    public void MissingValuesAreRefusedWithTheirPlace(string text, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidDataException>(() =>
                    Table.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "days.csv").Labelled("label")
                )
                .Message
        );

    [Fact]
    public void AClassWithTooFewPointsIsRefusedByItsLabel()
    {
        var message = Assert
            .Throws<ArgumentException>(() =>
                Criterion.Ddsro(Labelled(("Calm", Cloud(50, 1, 9, 9, 9)), ("Storm", Cloud(2, 2, 9, 9, 9))), 1)
            )
            .Message;
        Assert.Contains("'Storm'", message);
        Assert.Contains("2 points in 3 dimensions", message);
    }

    [Fact]
    public void TheSpreadOfOneComponentIsTheRootOfThePredictiveScale()
    {
        var points = Cloud(60, 3, 10, 20);
        var spread = Matrix<double>.Build.DenseOfRowArrays(
            DirichletProcessMixture.Fit(points, new MixtureOptions { ComponentLimit = 1 }).Components[0].ScaleRoot
        );

        // The conjugate posterior from a prior of λ = 1 and ω = 2 with the sample covariance as its Ψ.
        var centred = Matrix<double>.Build.DenseOfRows(
            points.Select(point => point.Select((value, k) => value - points.Average(other => other[k])))
        );
        var (scatter, lambda, omega) = (centred.TransposeThisAndMultiply(centred), 61.0, 62.0);
        var expected = (lambda + 1) / (lambda * (omega + 1 - 2)) * (scatter + (scatter / 59));
        Assert.InRange(((spread * spread) - expected).FrobeniusNorm() / expected.FrobeniusNorm(), 0, 1e-3);
        Assert.InRange((spread - spread.Transpose()).FrobeniusNorm(), 0, 1e-9);
    }

    [Fact]
    public void AFullBudgetCoversWhatTheNormalLawSays()
    {
        var set = DirichletProcessMixture.Fit(Cloud(3_000, 4, 50, 50)).ToSet(2, new LearnedSetOptions { Scale = 1.5 });
        Assert.Equal(Math.Pow((2 * Normal.CDF(0, 1, 1.5)) - 1, 2), set.Coverage(Cloud(5_000, 5, 50, 50)), 0.03);
    }

    [Fact]
    public void TheThresholdLeavesOutLightComponents()
    {
        var mixture = DirichletProcessMixture.Fit([.. Cloud(480, 6, 20, 20), .. Cloud(20, 7, 60, 20)]);
        Assert.False(mixture.ToSet(2).Contains([60, 20]));
        Assert.True(mixture.ToSet(2, new LearnedSetOptions { Threshold = 0.02 }).Contains([60, 20]));
        Assert.Contains(
            "Threshold",
            Assert.Throws<ArgumentException>(() => mixture.ToSet(2, new LearnedSetOptions { Threshold = 0.99 })).Message
        );
    }

    [Fact]
    public void DdsroWithOneClassIsDdanro()
    {
        double[][] points = [.. Cloud(100, 8, 10, 30), .. Cloud(100, 9, 30, 10)];
        var (model, options) = (Shop(2), new SolveOptions { RelativeGap = 1e-7 });
        var ddanro = model.Solve(Criterion.Ddanro(points, 1.5), options).Objective;
        Close.Optimum(ddanro, model.Solve(Criterion.Ddsro(Labelled(("All", points)), 1.5), options));
        Assert.True(
            model
                .Solve(
                    Criterion.Ddsro(
                        Labelled(
                            ("Few", points[..100]),
                            ("Many", [.. points[100..].Select(point => new[] { point[0], point[1] + 30 })])
                        ),
                        1.5
                    ),
                    options
                )
                .Objective
                > ddanro + 1
        );
    }

    [Fact]
    public void ASetThatWouldReachNegativeDemandIsCutAtZero()
    {
        var data = Labelled(("All", [.. Cloud(300, 10, 2, 12).Where(point => point[0] >= 0)]));
        Assert.Equal(
            SolveStatus.Infeasible,
            Shop(2).Solve(Criterion.Ddsro(data, 2, new LearnedSetOptions { CutsAtZero = false })).Status
        );
        var solution = Shop(2).Solve(Criterion.Ddsro(data, 2));
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.True(solution.Objective > 0);
        Assert.Equal(0, DirichletProcessMixture.Fit(data.Samples).ToSet(2).Lower[0]);
    }

    [Fact]
    public void AColumnWithNegativeDataIsNotCut() =>
        Assert.True(DirichletProcessMixture.Fit(Cloud(200, 11, 0, 12)).ToSet(2).Lower[0] < -2);

    [Fact]
    public void ConstantAndDuplicatedColumnsStaySoInTheSet()
    {
        double[][] points = [.. Cloud(200, 12, 20, 30).Select(point => new[] { point[0], 7, point[0], point[1] })];
        var set = DirichletProcessMixture.Fit(points).ToSet(2);
        Assert.All(set.Vertices().SelectMany(vertices => vertices), vertex =>
        {
            Assert.Equal(7, vertex[1], 1e-9);
            Assert.Equal(vertex[0], vertex[2], 1e-7);
        });
        Assert.InRange(set.Coverage(points), 0.9, 1);

        var solution = Shop(4).Solve(Criterion.WorstCase(set));
        Close.Optimum(
            Shop(4)
                .Solve(Criterion.WorstCase(UncertaintySet.Finite([.. set.Vertices().SelectMany(vertices => vertices)])))
                .Objective,
            solution,
            2e-4
        );
    }

    [Fact]
    public void AColumnThatVariesOnlyByRoundingIsConstant() =>
        Assert.Equal(
            1,
            DirichletProcessMixture
                .Fit([.. Cloud(200, 13, 20).Select(point => new[] { point[0], (point[0] * 3) + 0.3 - (point[0] * 3) })])
                .Rank
        );

    [Fact]
    public void AClassWhosePointsAreAllEqualIsThatPoint()
    {
        var data = Labelled(
            (
                "Night",
                [
                    [4],
                    [4],
                    [4],
                ]
            ),
            (
                "Re\u0301gime",
                [
                    [10],
                    [10],
                ]
            ),
            (
                "R\u00e9gime",
                [
                    [10],
                ]
            )
        );
        Assert.Equal(2, data.Classes.Count);
        Close.Optimum((3 * 7) - 10, Shop(1).Solve(Criterion.Ddsro(data, 1)));
    }

    [Fact]
    public void AProductOfExpectationsPairsEveryScenario()
    {
        var product = Criterion.Product(
            Criterion.Expectation(
                [
                    [1],
                    [4],
                ],
                [0.2, 0.8]
            ),
            Criterion.Expectation([
                [2],
                [6],
                [9],
            ])
        );

        // Each good's newsvendor stocks its two-thirds quantile.
        Close.Optimum((3 * 3.4) - 4 + (3 * 14 / 3.0) - 6, Shop(2).Solve(product));
        Assert.Throws<NotSupportedException>(() =>
            Criterion.Product(
                Criterion.Expectation([
                    [1],
                    [4],
                ]),
                Criterion.WorstCase(UncertaintySet.Box([0], [1]))
            )
        );
    }
}
