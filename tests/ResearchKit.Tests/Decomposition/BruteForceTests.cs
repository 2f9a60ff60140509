namespace ResearchKit.Tests;

public class BruteForceTests
{
    private static readonly int Seeds = int.TryParse(
        Environment.GetEnvironmentVariable("RESEARCHKIT_TEST_SEEDS"),
        out var seeds
    )
        ? seeds
        : 6;

    public static TheoryData<string> Kinds => [.. RandomCriteria.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryAlgorithmFindsTheOptimum(string kind)
    {
        var runs = Runs([.. Algorithms.ByName.Keys.Where(name => Algorithms.Admits(name, kind))]);
        CompareOptima(firstSeed: 0, 2 * Seeds / 3, seed => Check(kind, seed, new RandomProblem(seed), runs));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void MaximisingTheNegativeGivesTheNegative(string kind) =>
        CompareOptima(firstSeed: 100, Seeds / 2, seed =>
            Check(kind, seed, new RandomProblem(seed), Runs("default", "Benders-DRO"), maximise: true)
        );

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheScaleOfARowChangesNothing(string kind) => CompareOptima(firstSeed: 200, Seeds / 2, seed =>
        {
            var random = new Random(seed);
            return Check(kind, seed, new RandomProblem(seed), Runs("default", "C&CG-DRO"), rowScale: _ =>
                Math.Pow(10, random.Next(-3, 7))
            );
        });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheSearchMasterFindsTheOptimum(string kind)
    {
        var search = new SolveOptions
        {
            Algorithm = new() { Master = Master.Search },
            RelativeGap = 1e-6,
        };
        CompareOptima(firstSeed: 300, 2 * Seeds / 3, seed =>
            Check(kind, seed, new RandomProblem(seed, integerPlan: true), [("search", search)])
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheTreeMasterFindsTheOptimum(string kind)
    {
        SolveOptions Tree(string name) =>
            Algorithms.Options(name) with
            {
                Algorithm = Algorithms.ByName[name] with { Master = Master.Tree },
            };
        (string, SolveOptions)[] runs =
        [
            ("default", Tree("default")),
            ("C&CG-DRO", Tree("C&CG-DRO")),
            ("SCIP", Tree("default") with { Solver = Solver.Scip }),
        ];
        CompareOptima(firstSeed: 500, 2 * Seeds / 3, seed =>
            Check(kind, seed, new RandomProblem(seed, integerPlan: true), runs, maximise: seed % 2 == 0)
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ScipFindsTheOptimum(string kind) => CheckSolver(kind, Solver.Scip);

    internal static void CheckSolver(string kind, Solver solver)
    {
        var runs = Runs("default", "C&CG-DRO")
            .Select(run => (run.Name, run.Options with { Solver = solver }))
            .ToArray();
        CompareOptima(firstSeed: 400, Seeds / 3, seed => Check(kind, seed, new RandomProblem(seed), runs));
    }

    [Theory]
    [InlineData("box", 11)]
    [InlineData("budget", 7)]
    [InlineData("mean", 9)]
    [InlineData("mean", 11)]
    public void SetsTooLargeToSearchByListingAreStillSolvedExactly(string kind, int dimension)
    {
        for (var seed = 0; seed < Seeds; seed += 3)
            Assert.True(
                Check(
                    kind,
                    seed,
                    new RandomProblem(seed, dimension),
                    [("default", Algorithms.Options("default")), ("basic C&CG", Algorithms.Options("basic C&CG"))]
                )
            );
    }

    [Fact]
    public void AWassersteinBallOnAPolyhedronIsSolvedByItsCells()
    {
        // All planes cross at multiples of a half, so that grid holds every cell's vertices.
        double[][] samples =
        [
            [0.5, 0.5, 0],
            [1, 0, 1],
        ];
        var points = BruteForce
            .Product(Enumerable.Repeat(new[] { 0, 0.5, 1, 1.5, 2, 2.5 }, 3))
            .Where(point => point.Sum() <= 2.5)
            .ToArray();
        var ball = new ListedFamily(
            points,
            2,
            ((g, point) => point.Zip(samples[g], (at, from) => Math.Abs(at - from)).Sum(), 0.7)
        );
        foreach (var problem in new[] { new RandomProblem(0), new RandomProblem(3), new RandomProblem(6) })
        {
            var (model, xi) = problem.Build();
            var simplex = UncertaintySet.Polyhedron([.. xi.Select(value => value >= 0), xi.Sum() <= 2.5]);
            Close.Optimum(
                BruteForce.Solve(problem, (1, [ball])),
                model.Solve(
                    Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(simplex, samples, 0.7)),
                    Algorithms.Options("default")
                )
            );
        }
    }

    [Fact]
    public void BasicBendersCutsOffAPlanThatAScenarioItAlreadyHoldsMakesInfeasible() =>
        Assert.True(
            Check(
                "mean on a budget set",
                13,
                new RandomProblem(13),
                [("basic Benders", Algorithms.Options("basic Benders"))]
            )
        );

    private static (string Name, SolveOptions Options)[] Runs(params string[] names) =>
        [.. names.Select(name => (name, Algorithms.Options(name)))];

    /// <summary>
    /// Goes through seeds until so many have had an optimum to compare. The infeasible ones are checked on the way.
    /// </summary>
    private static void CompareOptima(int firstSeed, int count, Func<int, bool> check)
    {
        // Every third seed has a complete recourse, so these seeds hold enough.
        var seeds = Enumerable.Range(firstSeed, 3 * count);
        Assert.InRange(count, 1, int.MaxValue);
        Assert.Equal(count, seeds.Where(check).Take(count).Count());
    }

    /// <summary>Returns whether the problem was feasible.</summary>
    private static bool Check(
        string kind,
        int seed,
        RandomProblem problem,
        IEnumerable<(string Name, SolveOptions Options)> runs,
        bool maximise = false,
        Func<int, double> rowScale = null
    )
    {
        var (model, xi) = problem.Build(maximise, rowScale);
        var (criterion, listed) = RandomCriteria.Make(kind, seed, model, xi);
        var expected = BruteForce.Solve(problem, listed);
        foreach (var (name, options) in runs)
        {
            var (solution, context) = (model.Solve(criterion, options), $"{name}, seed {seed}");
            if (double.IsInfinity(expected))
            {
                Assert.True(solution.Status == SolveStatus.Infeasible, $"{context}: {solution}");
                Assert.NotEmpty(solution.Conflict.Constraints);
                continue;
            }

            var optimum = maximise ? -expected : expected;
            Close.Optimum(optimum, solution, context: context);
            Close.To(1, solution.WorstCase.Sum(scenario => scenario.Probability), context: context);
            Close.To(
                optimum,
                solution.WorstCase.Sum(scenario =>
                    scenario.Probability * solution.Plan.Recourse(scenario.Values).Objective
                ),
                2e-5,
                context
            );
        }

        return double.IsFinite(expected);
    }
}
