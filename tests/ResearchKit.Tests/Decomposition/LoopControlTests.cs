namespace ResearchKit.Tests;

public class LoopControlTests
{
    public static TheoryData<string> All => Algorithms.All;

    [Theory]
    [MemberData(nameof(All))]
    public void EveryIterationHasValidBoundsThatOnlyTighten(string algorithm)
    {
        foreach (var (seed, maximise) in new[] { (0, false), (3, true), (6, false), (9, true) })
        {
            var problem = new RandomProblem(seed);
            var (model, xi) = problem.Build(maximise);
            var (criterion, listed) = RandomCriteria.Make("mixture", seed, model, xi);
            var optimum = (maximise ? -1 : 1) * BruteForce.Solve(problem, listed);
            using var run = model.Decompose(criterion, Algorithms.Options(algorithm));
            var (lower, upper) = (double.NegativeInfinity, double.PositiveInfinity);
            foreach (var iteration in run)
            {
                Close.Brackets(optimum, run.Solution);
                Assert.True(iteration.LowerBound >= lower - 1e-6 && iteration.UpperBound <= upper + 1e-6);
                (lower, upper) = (iteration.LowerBound, iteration.UpperBound);
            }

            Assert.True(run.IsFinished && run.Step() is null);
            Close.Optimum(optimum, run.Solution);
        }
    }

    [Fact]
    public void ColumnAndConstraintGenerationNeverRepeatsAScenario()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var (model, xi) = new RandomProblem(seed, dimension: 5).Build();
            var solution = model.Solve(
                RandomCriteria.Make("budget", seed, model, xi).Criterion,
                Algorithms.Options("basic C&CG")
            );
            var counts = solution.Iterations.SkipLast(1).Select(iteration => iteration.ScenarioCount).ToArray();
            Assert.Equal(Enumerable.Range(2, counts.Length), counts);
        }
    }

    [Fact]
    public void AnIterationLimitOrACancellationLeavesTheBestPlanAndBounds()
    {
        var (vendor, criterion) = (
            new NewsvendorModel(3),
            Criterion.Expectation([
                [20],
                [35],
                [50],
                [65],
                [80],
            ])
        );
        var options = new SolveOptions { Algorithm = Algorithm.BendersDro };
        using var source = new CancellationTokenSource();
        var limited = vendor.Model.Solve(criterion, options with { IterationLimit = 1 });
        var cancelled = vendor.Model.Solve(criterion, options with { Progress = _ => source.Cancel() }, source.Token);
        Assert.Equal((SolveStatus.LimitReached, SolveStatus.Cancelled), (limited.Status, cancelled.Status));
        foreach (var solution in new[] { limited, cancelled })
        {
            Close.Brackets(27, solution);
            Close.To(solution.Plan.Assess(criterion).Objective, solution.UpperBound);
        }
    }

    [Fact]
    public void AStopBeforeTheFirstPlanLeavesNone()
    {
        var location = new LocationModel();
        var criterion = Criterion.WorstCase(location.Set());
        Solution[] stopped =
        [
            location.Model.Solve(criterion, cancellationToken: new CancellationToken(true)),
            location.Model.Solve(criterion, new SolveOptions { TimeLimit = TimeSpan.Zero }),
            location.Model.Solve(criterion, new SolveOptions { IterationLimit = 0 }),
        ];
        Assert.Equal(
            [SolveStatus.Cancelled, SolveStatus.LimitReached, SolveStatus.LimitReached],
            stopped.Select(solution => solution.Status)
        );
        Assert.All(stopped, solution =>
            Assert.True(
                !solution.HasPlan
                    && double.IsNegativeInfinity(solution.LowerBound)
                    && double.IsPositiveInfinity(solution.UpperBound)
            )
        );
    }

    [Theory]
    [InlineData("default")]
    [InlineData("Benders-DRO")]
    public void ResultsAreTheSameToTheBitOnAnyNumberOfThreads(string algorithm)
    {
        var (location, random) = (new LocationModel(), new Random(5));
        double[][] samples =
        [
            .. Enumerable
                .Range(0, 1_500)
                .Select(_ => LocationModel.Nominal.Select(nominal => nominal + (40 * random.NextDouble())).ToArray()),
        ];
        var box = UncertaintySet.Box(LocationModel.Nominal, [.. LocationModel.Nominal.Select(nominal => nominal + 40)]);
        var criterion = Criterion.Mixture(
            (0.4, Criterion.Expectation(samples[..(algorithm == "default" ? 1_500 : 40)])),
            (0.3, Criterion.WorstCase(location.Set())),
            (0.3, Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(box, samples[..4], 5)))
        );
        double[] Trace(int threads)
        {
            var options = Algorithms.Options(algorithm, 1e-4) with { Threads = threads };
            var solution = location.Model.Solve(criterion, options);
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            return
            [
                .. solution.Iterations.SelectMany(at => new[] { at.LowerBound, at.UpperBound }),
                .. solution.Plan.Values,
                .. solution.Plan.Evaluate(samples, options).Objectives,
            ];
        }

        Assert.Equal(Trace(1), Trace(5));
    }

    [Fact]
    public void BundledCutsAgreeWithTheExtensiveForm()
    {
        var (location, random) = (new LocationModel(), new Random(6));
        var criterion = Criterion.Expectation([
            .. Enumerable
                .Range(0, 1_100)
                .Select(_ => LocationModel.Nominal.Select(nominal => nominal * (0.5 + random.NextDouble())).ToArray()),
        ]);
        var bundled = location.Model.Solve(criterion, Algorithms.Options("default"));
        Assert.True(bundled.Iterations[^1].CutCount > 0);
        Close.Optimum(location.Model.Solve(criterion, Algorithms.Options("extensive")).Objective, bundled);
    }

    [Fact]
    public void IntegerRecourseWorksUnderAnExpectation()
    {
        // Crates of 10 cost 7 now and 10 later: one now, and 0, 1 or 3 later.
        var model = new TwoStageModel();
        var (now, later, demand) = (
            model.FirstStage.Integer("now"),
            model.Recourse.Integer("later"),
            model.Uncertain("demand")
        );
        model.Add(10 * (now + later) >= demand);
        model.Minimize((7 * now) + (10 * later));
        var solution = model.Solve(
            Criterion.Expectation([
                [4],
                [11],
                [35],
            ])
        );
        Close.Optimum(7 + (40.0 / 3), solution);
        Assert.Equal(3, solution.Plan.Recourse([35])[later], 6);
    }

    [Fact]
    public void AFixedCoordinateMayMultiplyARecourseVariable()
    {
        var model = new TwoStageModel();
        var (y, xi) = (model.Recourse.Continuous("y"), model.Uncertain("xi", 2));
        model.Add(xi[0] * y >= xi[1]);
        model.Minimize(y);
        var criterion = Criterion.Mixture(
            (0.5, Criterion.WorstCase(UncertaintySet.Box([2, 1], [2, 6]))),
            (0.5, Criterion.WorstCase(UncertaintySet.Box([4, 1], [4, 4])))
        );

        // The extensive form lists vertices, so it accepts only a recourse that is convex in what varies.
        Close.Optimum(2, model.Solve(criterion, Algorithms.Options("extensive")));
    }

    [Fact]
    public void AWrongHintIsCaught()
    {
        var criterion = Criterion.WorstCase(
            UncertaintySet.Finite([
                [1],
                [3],
            ])
        );
        foreach (
            var hints in new RecourseHints[]
            {
                new() { Evaluator = _ => scenario => 2 * scenario[0] },
                new() { Relaxation = _ => _ => 9 },
            }
        )
        {
            var model = new TwoStageModel { Hints = hints };
            var y = model.Recourse.Continuous("y");
            model.Add(y >= model.Uncertain("xi"));
            model.Minimize(y + model.FirstStage.Binary("x"));
            Assert.Contains(
                "recourse LP gives 3",
                Assert.Throws<InvalidOperationException>(() => model.Solve(criterion)).Message
            );
        }
    }
}
