using static ResearchKit.Tests.SizedModels;

namespace ResearchKit.Tests;

public class TraceTests
{
    private const double Gap = 1e-4;

    private static readonly RecordedTraces Traces = new("traces.csv");

    private static readonly Dictionary<string, Func<Solution>> Sized = new()
    {
        ["location under a budget"] = () => Solve(Location(22, 8, 1), _ => Criterion.WorstCase(Budget(8, 3))),
        ["location under mean bounds"] = () => Solve(Location(22, 6, 2), _ => Means(6)),
        ["location under 200 scenarios"] = () =>
            Solve(Location(22, 8, 3), _ => Criterion.Expectation(Demands(200, 8, 1))),
        ["location under 20 scenarios"] = () =>
            Solve(Location(22, 8, 3), _ => Criterion.Expectation(Demands(20, 8, 1))),
        ["location under a long budget"] = () => Solve(Location(12, 12, 4), _ => Criterion.WorstCase(Budget(12, 4.5))),
        ["location under a polyhedron"] = () => Solve(Location(9, 9, 5), demand => Criterion.WorstCase(Capped(demand))),
        ["location under a union"] = () => Solve(Location(10, 8, 6), _ => Criterion.WorstCase(Clusters(8))),
        ["location by the tailored C&CG"] = () =>
            Solve(Location(6, 4, 6), _ => Criterion.WorstCase(Clusters(4)), Algorithm.TailoredCcg),
        ["location by basic C&CG on a union"] = () =>
            Solve(Location(6, 4, 6), _ => Criterion.WorstCase(Clusters(4)), Algorithm.BasicCcg),
        ["location by warm branching"] = () =>
            Solve(Location(12, 6, 7), _ => Criterion.WorstCase(Budget(6, 2)), solver: Solver.WarmBranching),
        ["location on SCIP"] = () => Solve(Location(8, 6, 7), _ => Means(6), solver: Solver.Scip),
        ["location by a local search"] = () =>
            Solve(
                Location(12, 12, 4),
                _ => Criterion.WorstCase(Budget(12, 4)),
                new() { Pricing = Pricing.LocalSearch }
            ),
        ["fleet under mean bounds"] = () => Solve(Fleet(6, 6, 1), _ => Means(6)),
        ["fleet under 300 scenarios"] = () => Solve(Fleet(6, 6, 2), _ => Criterion.Expectation(Demands(300, 6, 2))),
        ["fleet under a Wasserstein ball"] = () => Solve(Fleet(4, 5, 3), _ => Ball(5, 12, Norm.L1)),
        ["fleet under an ellipsoid"] = () => Solve(Fleet(3, 3, 4), _ => Criterion.WorstCase(Ellipsoid())),
        ["fleet by a search"] = () => Solve(Fleet(3, 4, 5), _ => Means(4), new() { Master = Master.Search }),
        ["fleet under a latent set"] = () => Solve(Fleet(3, 3, 6), _ => Criterion.WorstCase(Latent())),
        ["newsvendors under a Wasserstein ball"] = () => Solve(Newsvendors(12, 1), _ => Ball(12, 30, Norm.L1)),
        ["newsvendors under variances"] = () => Solve(Newsvendors(3, 2), Variances),
        ["newsvendors under 5000 scenarios"] = () =>
            Solve(Newsvendors(6, 3), _ => Criterion.Expectation(Demands(5000, 6, 3))),
        ["newsvendors by multi-cut Benders"] = () =>
            Solve(Newsvendors(6, 3), _ => Criterion.Expectation(Demands(40, 6, 3)), Algorithm.BendersDro),
    };

    public static TheoryData<string> Kinds => [.. RandomCriteria.Kinds];

    public static TheoryData<string> Titles => [.. Sized.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void RandomProblemsReachTheRecordedOptima(string kind)
    {
        Assert.All(
            from seed in new[] { 700, 702, 704 }
            from algorithm in Algorithms.ByName.Keys.Where(name => Algorithms.Admits(name, kind))
            select (seed, algorithm),
            each =>
            {
                var (model, xi) = new RandomProblem(each.seed).Build(maximise: each.seed == 702);
                var criterion = RandomCriteria.Make(kind, each.seed, model, xi).Criterion;
                var solution = model.Solve(criterion, Algorithms.Options(each.algorithm, Gap));
                Traces.Check($"{kind} {each.seed} by {each.algorithm.Replace(",", "")}", solution, Gap);
            }
        );
    }

    [Theory]
    [MemberData(nameof(Titles))]
    public void LargerProblemsReachTheRecordedOptima(string title) => Traces.Check(title, Sized[title](), Gap);

    private static Solution Solve(
        (TwoStageModel Model, VariableArray Demand) problem,
        Func<VariableArray, Criterion> criterion,
        Algorithm algorithm = null,
        Solver solver = null
    )
    {
        var options = new SolveOptions
        {
            Algorithm = algorithm ?? Algorithm.Default,
            Solver = solver ?? Solver.Highs,
            RelativeGap = Gap,
            TimeLimit = TimeSpan.FromSeconds(120),
        };
        return problem.Model.Solve(criterion(problem.Demand), options);
    }

    private static Criterion Means(int clients) =>
        Criterion.WorstCaseExpectation(AmbiguitySet.Mean(Box(clients), All(clients, 30), All(clients, 38)));

    private static Criterion Ball(int clients, int samples, Norm norm) =>
        Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(Box(clients), Demands(samples, clients, 9), 6, norm));

    private static Criterion Variances(VariableArray demand) =>
        Criterion.WorstCaseExpectation(
            AmbiguitySet.Moments(
                Box(demand.Count),
                [
                    .. demand.Select(each => Moment.Mean(each) == 38),
                    .. demand.Select(each => Moment.Square(each - 38) <= 50),
                ]
            )
        );

    private static UncertaintySet Capped(VariableArray demand) =>
        UncertaintySet.Polyhedron([
            .. demand.Select(each => each >= 20),
            .. demand.Select(each => each <= 60),
            demand.Sum() <= 33 * demand.Count,
        ]);

    private static UncertaintySet Clusters(int clients) =>
        UncertaintySet.Union(
            Demands(3, clients, 4)
                .Select(
                    (center, seed) =>
                        UncertaintySet.CorrelatedBudget(
                            center,
                            [
                                .. Demands(clients, clients, seed)
                                    .Select(row => row.Select(value => (value - 40) / 8).ToArray()),
                            ],
                            3
                        )
                )
        );

    private static UncertaintySet Ellipsoid() =>
        UncertaintySet.Ellipsoid(
            All(3, 40),
            [
                [90, 20, 0],
                [20, 60, -10],
                [0, -10, 40],
            ],
            1.5
        );

    private static UncertaintySet Latent() =>
        UncertaintySet.Latent(
            new ReluNetwork([
                (
                    [
                        [1, 0],
                        [0, 1],
                        [-1, -1],
                    ],
                    [0.5, 0.5, 0.5]
                ),
                (
                    [
                        [9, 1, 0],
                        [0, 8, 2],
                        [3, 0, 7],
                    ],
                    [30, 30, 30]
                ),
            ]),
            new LatentBall(2, 1.5)
        );
}
