using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Tests;

public class CalibrationTests
{
    private static readonly Calibration Usual = new();

    public static TheoryData<string> Shapes => ["box", "budget", "budget by variance", "budget-box", "ellipsoid"];

    private static double[][] Samples(int count, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Normal.Samples(random, 0, 1).Take(3).ToArray())
                .Select(z => new[] { 5 + z[0], (3 * z[0]) + z[1], 0.2 * z[2] }),
        ];
    }

    /// <summary>Adds a copy, a constant and a combination.</summary>
    private static double[][] Padded(double[][] samples) =>
        [.. samples.Select(x => (double[])[.. x, x[1], 7, 1 + (2 * x[0]) - x[2]])];

    private static UncertaintySet Fit(string shape, double[][] training, double[][] heldOut) =>
        shape switch
        {
            "box" => Usual.Box(training, heldOut),
            "budget" => Usual.Budget(training, heldOut),
            "budget by variance" => Usual.Budget(training, heldOut, BudgetScale.Variance),
            "budget-box" => Usual.BudgetBox(training, heldOut),
            _ => Usual.Ellipsoid(training, heldOut),
        };

    /// <summary>The greatest slope·ξ, found by the solver.</summary>
    private static Solution Greatest(UncertaintySet set, params double[] slope)
    {
        var model = new TwoStageModel();
        var (cost, xi) = (
            model.Recourse.Continuous("cost", lower: double.NegativeInfinity),
            model.Uncertain("xi", slope.Length)
        );
        model.Add(cost >= xi.Dot(slope));
        model.Minimize(cost + model.FirstStage.Continuous("idle"));
        return model.Solve(Criterion.WorstCase(set));
    }

    [Theory]
    [InlineData(59, 59)]
    [InlineData(100, 99)]
    [InlineData(500, 484)]
    public void TheRankIsThatOfTheBinomialTable(int count, int rank) => Assert.Equal(rank, Usual.Rank(count));

    [Fact]
    public void TheRadiusKeepsItsPromiseAndNoSmallerOneDoes()
    {
        // A uniform norm makes the radius its own true coverage.
        var (random, calibration) = (new Random(1), new Calibration { Coverage = 0.8, Confidence = 0.9 });
        var draws = Enumerable
            .Range(0, 1500)
            .Select(_ => Enumerable.Range(0, 30).Select(_ => new[] { random.NextDouble() }).ToArray())
            .Select(heldOut => (Norms: heldOut.Select(point => point[0]), calibration.Ball(heldOut).Radius))
            .ToArray();
        Assert.InRange(draws.Average(draw => draw.Radius >= 0.8 ? 1.0 : 0), 0.9, 1);
        Assert.InRange(
            draws.Average(draw => draw.Norms.Where(norm => norm < draw.Radius - 1e-12).Max() >= 0.8 ? 1.0 : 0),
            0,
            0.9
        );
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void ASetHoldsExactlyTheRankOfItsHeldOutSamples(string shape)
    {
        // Training on them too keeps the budget-box's range from cutting any off.
        var heldOut = Samples(500, 2);
        double[][] training = [.. Samples(100, 1), .. heldOut];
        Assert.Equal(484, heldOut.Count(Fit(shape, training, heldOut).Contains));
        Assert.Equal(484, Padded(heldOut).Count(Fit(shape, Padded(training), Padded(heldOut)).Contains));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void CollinearComponentsFollowTheOthers(string shape)
    {
        var (training, heldOut) = (Samples(200, 1), Samples(100, 2));
        var padded = Fit(shape, Padded(training), Padded(heldOut));
        var solution = Greatest(padded, 1, -2, 3, 0.5, 1, -1);
        Close.Optimum(Greatest(Fit(shape, training, heldOut), -1, -1.5, 4).Objective + 6, solution, 2e-4);
        var worst = solution.WorstCase[0].Values;
        Assert.All(worst.Zip(Padded([worst[..3]])[0]), pair => Close.To(pair.Second, pair.First));
        Assert.False(padded.Contains([5, 0, 0, 0.5, 7, 11]));
    }

    [Fact]
    public void TheEllipsoidAndTheBudgetAreThoseOfEquation6()
    {
        var (training, heldOut) = (Samples(200, 1), Samples(100, 2));
        var rows = Matrix<double>.Build.DenseOfRowArrays(training);
        var mean = rows.ColumnSums() / 200;
        var covariance = (rows.TransposeThisAndMultiply(rows) - (200 * mean.OuterProduct(mean))) / 199;
        double Gamma(Func<Vector<double>, double> score) =>
            heldOut.Select(point => score(Vector<double>.Build.Dense(point) - mean)).Order().ElementAt(98);
        var slope = Vector<double>.Build.Dense([1, -2, 3]);
        Close.Optimum(
            (slope * mean) + Math.Sqrt(Gamma(d => d * covariance.Solve(d)) * (slope * covariance * slope)),
            Greatest(Usual.Ellipsoid(training, heldOut), [.. slope]),
            2e-4
        );
        Close.Optimum(
            (slope * mean)
                + (
                    Gamma(d => d.PointwiseDivide(covariance.Diagonal()).L1Norm())
                    * slope.PointwiseMultiply(covariance.Diagonal()).InfinityNorm()
                ),
            Greatest(Usual.Budget(training, heldOut, BudgetScale.Variance), [.. slope]),
            2e-4
        );
    }

    [Fact]
    public void TheBudgetBoxHasTheOptimumOfThePolyhedronThatItIs()
    {
        // With so few training samples their range cuts the budget set.
        double[][] Demands(int count, int seed) =>
            [.. Samples(count, seed).Select(x => new[] { 200 + (4 * x[0]), 270 + (9 * x[1]), 220 + (90 * x[2]) })];
        var (training, heldOut, problem) = (Demands(12, 1), Demands(59, 2), new LocationModel());
        var (ball, range) = (Usual.Budget(training, heldOut), UncertaintySet.Finite(training));
        var offsets = Enumerable
            .Range(0, 3)
            .Select(k =>
                (problem.Demand[k] - ((ball.Lower[k] + ball.Upper[k]) / 2)) * (2 / (ball.Upper[k] - ball.Lower[k]))
            )
            .ToArray();
        var polyhedron = UncertaintySet.Polyhedron([
            .. Enumerable
                .Range(0, 8)
                .Select(signs => Expression.Sum(3, k => ((signs >> k) % 2 == 0 ? 1 : -1) * offsets[k]) <= 1),
            .. Enumerable
                .Range(0, 3)
                .SelectMany(k => new[] { problem.Demand[k] >= range.Lower[k], problem.Demand[k] <= range.Upper[k] }),
        ]);
        Close.Optimum(
            problem.Model.Solve(Criterion.WorstCase(polyhedron)).Objective,
            problem.Model.Solve(Criterion.WorstCase(Usual.BudgetBox(training, heldOut))),
            2e-4
        );
    }

    [Fact]
    public void ProjectionFindsTheNearestPointOfABallBox()
    {
        var (random, ball) = (
            new Random(1),
            Usual.Ball(
                [.. Enumerable.Repeat(new[] { 0.0, 2 }, 59)],
                within:
                [
                    [-3, 0.5],
                    [1, 1.8],
                ]
            )
        );
        double[][] inside =
        [
            .. from i in Enumerable.Range(-40, 61)
            from j in Enumerable.Range(10, 27)
            where (i * i) + (j * j) <= 1600
            select new[] { i / 20.0, j / 20.0 },
        ];
        foreach (var point in Enumerable.Range(0, 100).Select(_ => Normal.Samples(random, 0, 3).Take(2).ToArray()))
        {
            double Distance(double[] other) => double.Hypot(point[0] - other[0], point[1] - other[1]);
            var nearest = ball.Project(point);
            Assert.True(nearest is [<= 1, >= 0.5 and <= 1.8] && double.Hypot(nearest[0], nearest[1]) <= 2 + 1e-12);
            Assert.True(Distance(nearest) <= inside.Min(Distance) + 1e-9);
        }
    }

    [Fact]
    public void BadInputNamesItsCause()
    {
        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message);
        var (many, few) = (Samples(100, 1), Samples(58, 2));
        Refused("at least 59 held-out samples, but there are 58", () => Usual.Ball(few));
        Refused("at least 299", () => (Usual with { Coverage = 0.99 }).Ellipsoid(many, many));
        Refused("Coverage is 95", () => Usual with { Coverage = 95 });
        Refused("All samples are the same", () => Usual.Box(
                [
                    [1, 2, 3],
                    [1, 2, 3],
                ],
                many
            ));
        Refused("Use more training samples", () => Usual.Ellipsoid(few[..3], many));
        Refused("heldOut[100][1] is NaN", () => Usual.Budget(many, [.. many, [0, double.NaN, 0]]));
        Refused("same length", () => Usual.BudgetBox(many, Padded(many)));
        Refused("positive semidefinite", () => UncertaintySet.Ellipsoid(
                [0, 0],
                [
                    [1, 2],
                    [2, 1],
                ],
                1
            ));
    }
}
