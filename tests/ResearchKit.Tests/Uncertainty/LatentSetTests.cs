namespace ResearchKit.Tests;

public class LatentSetTests
{
    private static readonly LatentBall Disc = new(2, 1.5);
    private static readonly SolveOptions Exact = new() { Algorithm = new() { Pricing = Pricing.Program } };

    private static ReluNetwork Network(int seed, double leak, params int[] sizes)
    {
        var random = new Random(seed);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (2 * random.NextDouble()) - 1)];
        return new ReluNetwork(
            [
                .. sizes.Zip(sizes[1..], (inputs, outputs) =>
                    (Enumerable.Range(0, outputs).Select(_ => Draw(inputs)).ToArray(), Draw(outputs))
                ),
            ],
            leak
        );
    }

    /// <summary>Two markets that share one stock; a unit shipped costs 1 or 2, and a unit short 5.</summary>
    private static TwoStageModel Markets()
    {
        var model = new TwoStageModel();
        var (stock, ship, unmet, demand) = (
            model.FirstStage.Continuous("stock"),
            model.Recourse.Continuous("ship", 2),
            model.Recourse.Continuous("unmet", 2),
            model.Uncertain("demand", 2)
        );
        model.Add(ship.Sum() <= stock);
        model.Add(2, j => ship[j] + unmet[j] >= 1 + demand[j]);
        model.Minimize(stock + ship.Dot([1.0, 2]) + (5 * unmet.Sum()));
        return model;
    }

    private static double MarketsCost(double stock, double[] demand)
    {
        var (first, second) = (Math.Max(0, 1 + demand[0]), Math.Max(0, 1 + demand[1]));
        return stock + (5 * (first + second)) - Math.Min(stock, first) - (3 * Math.Min(stock, first + second));
    }

    private static double[][] PolarGrid(double radius, int rings, int rays) =>
        [
            .. from ring in Enumerable.Range(1, rings)
            from ray in Enumerable.Range(0, rays)
            let angle = Math.SinCos(Math.Tau * ray / rays)
            select new[] { angle.Cos * radius * ring / rings, angle.Sin * radius * ring / rings },
        ];

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void TheNetworksGradientMatchesFiniteDifferences(double leak)
    {
        var (network, weights) = (Network(1, leak, 2, 6, 5, 3), new[] { 1.0, -2, 0.5 });
        double Value(double x, double y) =>
            network
                .Decode([
                    [x, y],
                ])[0]
                .Zip(weights, (value, weight) => value * weight)
                .Sum();
        foreach (var z in PolarGrid(2, 3, 7))
        {
            var gradient = network.PullBack([z], [weights])[0];
            Close.To((Value(z[0] + 1e-6, z[1]) - Value(z[0] - 1e-6, z[1])) / 2e-6, gradient[0]);
            Close.To((Value(z[0], z[1] + 1e-6) - Value(z[0], z[1] - 1e-6)) / 2e-6, gradient[1]);
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 0.1)]
    public void TheAscentAndFormulation7FindTheWorstCaseOfAGrid(int seed, double leak)
    {
        var (network, plan) = (Network(seed, leak, 2, 4, 4, 2), Markets().CreatePlan([1.5]));
        var criterion = Criterion.WorstCase(
            UncertaintySet.Latent(
                network,
                Disc,
                new AscentOptions
                {
                    StepSize = 0.02,
                    Tolerance = 1e-7,
                    StartLimit = 30,
                }
            )
        );
        var (exact, climbed) = (plan.Assess(criterion, Exact), plan.Assess(criterion));
        var grid = network.Decode(PolarGrid(Disc.Radius, 10, 720)).Max(demand => MarketsCost(1.5, demand));
        Assert.Equal(
            (SolveStatus.Optimal, SolveStatus.Heuristic, double.PositiveInfinity),
            (exact.Status, climbed.Status, climbed.UpperBound)
        );
        Assert.InRange(exact.Objective, grid * (1 - 1e-4), grid * 1.005);
        Assert.InRange(climbed.Objective, grid * 0.995, exact.UpperBound + 1e-6);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.9)]
    public void AnEllipsoidAndTheAffineDecoderThatDrawsItAgreeWithItsRim(double skew)
    {
        var (model, decoder) = (
            Markets(),
            new ReluNetwork([
                (
                    [
                        [1, 0],
                        [skew, 0.5],
                    ],
                    [0.5, 0]
                ),
            ])
        );
        var rim = decoder.Decode(PolarGrid(Disc.Radius, 1, 720));
        var optimum = Enumerable.Range(0, 1200).Min(step => rim.Max(demand => MarketsCost(step / 200.0, demand)));
        var ellipsoid = Criterion.WorstCase(
            UncertaintySet.Ellipsoid(
                [0.5, 0],
                [
                    [1, skew],
                    [skew, (skew * skew) + 0.25],
                ],
                Disc.Radius
            )
        );
        foreach (var options in new[] { new SolveOptions(), Exact })
            Close.Optimum(optimum, model.Solve(ellipsoid, options), 1e-3);
        foreach (
            var heuristic in new[]
            {
                model.Solve(Criterion.WorstCase(UncertaintySet.Latent(decoder, Disc))),
                model.Solve(ellipsoid, new SolveOptions { Algorithm = new() { Pricing = Pricing.LocalSearch } }),
            }
        )
        {
            Assert.Equal((SolveStatus.Heuristic, double.PositiveInfinity), (heuristic.Status, heuristic.UpperBound));
            Close.To(optimum, heuristic.Objective, 3e-3);
            Assert.True(heuristic.LowerBound <= optimum + 1e-3);
        }
    }

    [Fact]
    public void AnyDecoderFindsAnInteriorWorstCaseOfUncertainCosts()
    {
        // min ξ y₁ + (1 − ξ) y₂ on the simplex is greatest at ξ = ½, and zero at the ends.
        var model = new TwoStageModel();
        var (y, xi) = (model.Recourse.Continuous("y", 2), model.Uncertain("xi"));
        model.Add(y.Sum() == 1);
        model.Minimize(model.FirstStage.Continuous("idle") + (xi * y[0]) + ((1 - xi) * y[1]));
        var decoder = new Curve(z => Math.Pow(Math.Sin(z), 2), z => Math.Sin(2 * z));
        var solution = model.Solve(
            Criterion.WorstCase(
                UncertaintySet.Latent(
                    decoder,
                    new LatentBall(1, 1.5),
                    new AscentOptions { StepSize = 0.01, StartLimit = 20 }
                )
            )
        );
        Assert.Equal(SolveStatus.Heuristic, solution.Status);
        Assert.InRange(solution.Objective, 0.495, 0.5 + 1e-9);
    }

    [Fact]
    public void AScenarioWithoutRecourseIsLearned()
    {
        var model = new TwoStageModel();
        var (size, made) = (model.FirstStage.Continuous("size"), model.Recourse.Continuous("made"));
        model.Add(made <= size);
        model.Add(made >= model.Uncertain("demand"));
        model.Maximize(-size - made);
        var solution = model.Solve(
            Criterion.WorstCase(UncertaintySet.Latent(new Curve(Math.Exp, Math.Exp), new LatentBall(1, 1)))
        );
        Assert.Equal(SolveStatus.Heuristic, solution.Status);
        Close.To(-2 * Math.E, solution.Objective, 1e-4);
    }

    [Fact]
    public void ThreadsChangeNothingAndACancelledSolveStops()
    {
        var criterion = Criterion.WorstCase(UncertaintySet.Latent(Network(4, 0, 2, 8, 2), Disc));
        var (one, many) = (
            Markets().Solve(criterion, new SolveOptions { Threads = 1 }),
            Markets().Solve(criterion, new SolveOptions { Threads = 4 })
        );
        Assert.Equal(one.WorstCase[0].Values, many.WorstCase[0].Values);
        Assert.Equal(one.Objective, many.Objective);
        Assert.Equal(
            SolveStatus.Cancelled,
            Markets().Solve(criterion, null, new CancellationToken(canceled: true)).Status
        );
    }

    [Fact]
    public void BadInputNamesItsCause()
    {
        static void Refused<T>(string cause, Func<object> call)
            where T : Exception => Assert.Contains(cause, Assert.ThrowsAny<T>(call).Message);
        static Solution Solve(IDecoder decoder, SolveOptions options = null) =>
            new NewsvendorModel(3).Model.Solve(
                Criterion.WorstCase(UncertaintySet.Latent(decoder, new LatentBall(1, 1))),
                options
            );
        Refused<ArgumentException>("The decoder's input has 3", () => UncertaintySet.Latent(Network(1, 0, 3, 2), Disc));
        Refused<ArgumentException>("is empty", () => new LatentBall(1, [2], [3]));
        Refused<ArgumentException>("StepSize", () => new AscentOptions { StepSize = 0 });
        Refused<ArgumentException>("layers[1]", () => new ReluNetwork([
                (
                    [
                        [1],
                    ],
                    [0]
                ),
                (
                    [
                        [1, 1],
                    ],
                    [0]
                ),
            ]));
        Refused<InvalidOperationException>("NaN", () => Solve(new Curve(Math.Sqrt, _ => 1)));
        Refused<NotSupportedException>(nameof(ReluNetwork), () => Solve(new Curve(Math.Exp, Math.Exp), Exact));
        Refused<NotSupportedException>("latent set", () =>
            AmbiguitySet.Mean(UncertaintySet.Latent(Network(1, 0, 2, 1), Disc), [0], [1])
        );
    }

    private sealed class Curve(Func<double, double> value, Func<double, double> slope) : IDecoder
    {
        public int LatentDimension => 1;

        public int Dimension => 1;

        public double[][] Decode(IReadOnlyList<double[]> latents) => [.. latents.Select(z => new[] { value(z[0]) })];

        public double[][] PullBack(IReadOnlyList<double[]> latents, IReadOnlyList<double[]> gradients) =>
            [.. latents.Zip(gradients, (z, g) => new[] { slope(z[0]) * g[0] })];
    }
}
