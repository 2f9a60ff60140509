#pragma warning disable RK0001

namespace ResearchKit.Tests;

/// <summary>Sets described by a user, against closed forms and against the same sets of a built-in kind.</summary>
public class CustomSetTests
{
    private static readonly double[][] Corners =
    [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
    ];

    public static TheoryData<string, string, int> Twins()
    {
        var cases = new TheoryData<string, string, int>();
        foreach (var kind in new[] { "budget", "listed", "disc", "two boxes", "binary", "union", "product" })
        {
            foreach (var seed in new[] { 0, 1, 2 })
                cases.Add(kind, seed == 2 ? "basic C&CG" : "default", seed);
            cases.Add(kind, "C&CG-DRO", 4);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Twins))]
    public void HasTheWorstCaseOfItsBuiltInTwin(string kind, string algorithm, int seed)
    {
        var (custom, twin) = Pair(kind);
        var (model, _) = new RandomProblem(seed, dimension: 2).Build();
        var expected = model.Solve(Criterion.WorstCase(twin));
        var solution = model.Solve(Criterion.WorstCase(custom), Algorithms.Options(algorithm, 1e-5));
        Assert.Equal(SolveStatus.Optimal, expected.Status);
        Assert.True(solution.Status == SolveStatus.Optimal, solution.Message);
        Assert.Equal(expected.UpperBound, solution.UpperBound, 2e-4 * (1 + Math.Abs(expected.UpperBound)));
    }

    [Theory]
    [InlineData("budget", "default", 1)]
    [InlineData("listed", "default", 1)]
    [InlineData("disc", "default", 1.4142135623730951)]
    [InlineData("two boxes", "default", 2)]
    [InlineData("budget", "C&CG-DRO", 1)]
    [InlineData("listed", "Benders-DRO", 1)]
    [InlineData("disc", "basic C&CG", 1.4142135623730951)]
    [InlineData("two boxes", "basic Benders", 2)]
    public void CoversEveryScenarioWhenRecourseIsIncomplete(string kind, string algorithm, double greatestSum)
    {
        var model = new TwoStageModel();
        var capacity = model.FirstStage.Continuous("capacity");
        var output = model.Recourse.Continuous("output");
        var shock = model.Uncertain("shock", 2);
        model.Add(output <= capacity);
        model.Add(output >= 5 + shock.Sum());
        model.Minimize((2 * capacity) + output);
        var solution = model.Solve(Criterion.WorstCase(Pair(kind).Custom), Algorithms.Options(algorithm, 1e-5));
        Assert.True(solution.Status == SolveStatus.Optimal, solution.Message);
        Assert.Equal(3 * (5 + greatestSum), solution.UpperBound, 1e-3);
    }

    [Theory]
    [InlineData("budget", "mean", "default")]
    [InlineData("listed", "mean", "default")]
    [InlineData("listed", "Wasserstein", "default")]
    [InlineData("disc", "mean", "default")]
    [InlineData("two boxes", "mean", "C&CG-DRO")]
    [InlineData("two boxes", "Wasserstein", "default")]
    [InlineData("budget", "Wasserstein", "C&CG-DRO")]
    public void SupportsAnAmbiguitySet(string kind, string family, string algorithm)
    {
        Criterion On(UncertaintySet support) =>
            Criterion.WorstCaseExpectation(
                family == "mean"
                    ? AmbiguitySet.Mean(support, [0.1, -0.2], [0.1, 0.2])
                    : AmbiguitySet.Wasserstein(
                        support,
                        [
                            [0.5, 0.25],
                        ],
                        0.4
                    )
            );
        var (custom, twin) = Pair(kind);
        var (model, _) = new RandomProblem(0, dimension: 2).Build();
        var expected = model.Solve(On(twin)).UpperBound;
        var solution = model.Solve(On(custom), Algorithms.Options(algorithm, 1e-4));
        Assert.True(solution.Status == SolveStatus.Optimal, solution.Message);
        Assert.Equal(expected, solution.UpperBound, 3e-4 * (1 + Math.Abs(expected)));
    }

    [Theory]
    [InlineData("budget")]
    [InlineData("disc")]
    [InlineData("two boxes")]
    [InlineData("binary")]
    public void HasTheBoundsAndMembersOfItsTwin(string kind)
    {
        var (custom, twin) = Pair(kind);
        for (var k = 0; k < 2; k++)
        {
            Assert.Equal(twin.Lower[k], custom.Lower[k], 1e-7);
            Assert.Equal(twin.Upper[k], custom.Upper[k], 1e-7);
        }

        var grid = BruteForce.Product(Enumerable.Repeat(Enumerable.Range(-5, 11).Select(step => step / 4.0), 2));
        Assert.All(grid, point => Assert.Equal(twin.Contains(point), custom.Contains(point)));
    }

    [Fact]
    public void TakesAConeWhoseBoundVaries()
    {
        var cone = UncertaintySet.Custom("cone", 2, set =>
        {
            var radius = set.Continuous(upper: 5);
            set.AddNormAtMost([set.Point[0] - (2 * radius), set.Point[1]], radius);
        });
        Assert.Equal([0, -5, 15, 5], cone.Lower.Concat(cone.Upper).Select(end => Math.Round(end, 5) + 0.0));

        // The half-angle at the apex is 30°.
        Assert.True(cone.Contains([1, 0.577]));
        Assert.False(cone.Contains([1, 0.578]));
    }

    [Fact]
    public void LetsNoPointThroughALargeBigM()
    {
        var set = UncertaintySet.Custom("two intervals", 1, set =>
        {
            var isHigh = set.Binary();
            set.Add(set.Point[0] >= 0);
            set.Add(set.Point[0] <= 10);
            set.Add(set.Point[0] <= 1 + (1e9 * isHigh));
            set.Add(set.Point[0] >= 9 - (1e9 * (1 - isHigh)));
        });
        Assert.Equal([true, false, false, true], new[] { 1, 1.01, 8.99, 9 }.Select(value => set.Contains([value])));
    }

    [Fact]
    public void DescribesOnceAndKeepsItsOwnVertices()
    {
        var builders = new List<SetBuilder>();
        double[][] vertices = [.. Corners.Select(corner => corner.ToArray())];
        void Describe(SetBuilder builder)
        {
            builders.Add(builder);
            Diamond(builder, 1);
        }

        var set = UncertaintySet.Custom("diamond", 2, Describe, vertices);
        vertices[0][0] = 7;
        Assert.Equal(Corners, set.Vertices()[0]);
        Assert.Equal("diamond in 2 dimensions", set.ToString());
        var late = Assert.Single(builders);
        Action[] uses =
        [
            () => late.Binary(),
            () => late.Continuous(),
            () => late.Add(late.Point[0] <= 0),
            () => late.AddNormAtMost(late.Point, 1),
        ];
        Assert.All(uses, use => Assert.Contains("already made", Assert.Throws<InvalidOperationException>(use).Message));
    }

    [Fact]
    public void RefusesABadDescription()
    {
        static void Refuses(string words, Action<SetBuilder> describe) =>
            Says(words, () => UncertaintySet.Custom("blob", 2, describe));
        var foreign = new TwoStageModel().Uncertain("demand");
        Refuses("describe", null);
        Refuses("constraint", set => set.Add(null));
        Refuses("terms", set => set.AddNormAtMost(null, 1));
        Refuses("terms[1]", set => set.AddNormAtMost([set.Point[0], null], 1));
        Refuses("bound", set => set.AddNormAtMost(set.Point, null));
        Refuses("no terms", set => set.AddNormAtMost([], 1));
        Refuses("'demand <= 1' uses variables of a model", set => set.Add(foreign <= 1));
        Refuses("'demand' uses variables of a model", set => set.AddNormAtMost(set.Point, foreign));
        Refuses("no value between its bounds", set => set.Continuous(2, 1));
        Refuses("blob is unbounded: point[0] has no lower", _ => { });
        Refuses("blob is unbounded: point[1] has no lower", set => set.AddNormAtMost([set.Point[0]], 1));
        Refuses("point[0] has no upper", set => set.Add(set.Point[0] == set.Continuous() + set.Binary()));
        Refuses("'auxiliary0', which has no upper limit", set => set.AddNormAtMost(set.Point, set.Continuous()));
        Refuses("blob is empty", set => set.Add(2 * set.Binary() == 1));
        Refuses("blob is empty", set => set.AddNormAtMost(set.Point, -1));
        Refuses("blob is empty", set =>
        {
            set.AddNormAtMost(set.Point, 1);
            set.Add(set.Point.Sum() >= 1.5);
        });
        Says("name", () => UncertaintySet.Custom(" ", 2, _ => { }));
        Says("The dimension is 0", () => UncertaintySet.Custom("blob", 0, _ => { }));
    }

    [Fact]
    public void RefusesVerticesThatAreWrongOrMissing()
    {
        static void Refuses(string words, double budget, params double[][] vertices) =>
            Says(words, () => UncertaintySet.Custom("diamond", 2, set => Diamond(set, budget), vertices));
        Refuses("vertices is empty", 1);
        Refuses("A vertex has 3 values but the diamond has 2", 1, [1, 0, 0]);
        Refuses("vertices[4] = (1, 1) is outside the diamond", 1, [.. Corners, [1, 1]]);
        Refuses("point[1] goes down to -1", 1, Corners[..3]);
        Refuses("point[0] goes up to 1", 1, Corners[1..]);
        Refuses("further than any vertex in the direction (0.5, 0.5)", 1.5, Corners);
    }

    [Theory]
    [InlineData("default", "point list")]
    [InlineData("basic C&CG", "optimality conditions")]
    public void LinearRowsAloneAreSolvedAsAPolyhedron(string algorithm, string step)
    {
        var cube = UncertaintySet.Custom("cube", 3, Cube);
        var solution = SignedDemand().Solve(Criterion.WorstCase(cube), Algorithms.Options(algorithm));
        Close.Optimum(25, solution);
        Assert.True(solution.Strategy.Uses(step), solution.Strategy.ToString());
        Assert.DoesNotContain("bilinear program", solution.Strategy.ToString());
        Assert.Equal(8, cube.Vertices()[0].Length);
    }

    [Fact]
    public void ASimplexKeepsItsEquality()
    {
        static void Simplex(SetBuilder set)
        {
            foreach (var share in set.Point)
                set.Add(share >= 0);
            set.Add(set.Point.Sum() == 1);
        }

        var vertices = UncertaintySet.Custom("simplex", 3, Simplex).Vertices()[0];
        Assert.Equal(3, vertices.Length);
        Assert.Equal(vertices, UncertaintySet.Custom("simplex", 3, Simplex, vertices).Vertices()[0]);
    }

    [Fact]
    public void SaysWhyItHasNoVertices()
    {
        var error = Assert.Throws<NotSupportedException>(Pair("disc").Custom.Vertices);
        Assert.Contains("cannot be derived", error.Message);
    }

    [Fact]
    public void FindsAnyMissingCornerOfACube()
    {
        static void WithAuxiliaries(SetBuilder set)
        {
            foreach (var coordinate in set.Point)
                set.Add(coordinate == set.Continuous(5, 15));
        }

        var corners = UncertaintySet.Box([5, 5, 5], [15, 15, 15]).Vertices()[0];
        foreach (var missing in corners)
        {
            var rest = Array.FindAll(corners, corner => corner != missing);
            Says($"({string.Join(", ", missing)}) is missing", () => UncertaintySet.Custom("cube", 3, Cube, rest));
            Says("further than any vertex", () => UncertaintySet.Custom("cube", 3, WithAuxiliaries, rest));
        }

        var listed = Criterion.WorstCase(UncertaintySet.Custom("cube", 3, WithAuxiliaries, corners));
        Assert.Contains("rests on your list", SignedDemand().Explain(listed).ToString());
    }

    private static void Cube(SetBuilder set)
    {
        foreach (var coordinate in set.Point)
        {
            set.Add(coordinate >= 5);
            set.Add(coordinate <= 15);
        }
    }

    private static TwoStageModel SignedDemand()
    {
        var model = new TwoStageModel();
        var order = model.FirstStage.Continuous("order");
        var lost = model.Recourse.Continuous("lost");
        model.Add(order + lost >= model.Uncertain("demand", 3).Dot([1.0, 1, -1]));
        model.Minimize(order + (3 * lost));
        return model;
    }

    private static void Says(string words, Func<UncertaintySet> make) =>
        Assert.Contains(words, Assert.ThrowsAny<ArgumentException>(make).Message);

    private static (UncertaintySet Custom, UncertaintySet Twin) Pair(string kind)
    {
        var budget = UncertaintySet.Budget([0, 0], [1, 1], 1);
        var corner = UncertaintySet.Box([0.5, 0.25], [1, 1]);
        var interval = UncertaintySet.Box([-1], [0.5]);
        return kind switch
        {
            "budget" => (UncertaintySet.Custom(kind, 2, set => Diamond(set, 1)), budget),
            "listed" => (UncertaintySet.Custom(kind, 2, set => Diamond(set, 1), Corners), budget),
            "disc" => (
                UncertaintySet.Custom(kind, 2, set => set.AddNormAtMost(set.Point, 1)),
                UncertaintySet.Ellipsoid([0, 0], [Corners[0], Corners[2]], 1)
            ),
            "two boxes" => (
                UncertaintySet.Custom(kind, 2, TwoBoxes),
                UncertaintySet.Union(UncertaintySet.Box([-1, -1], [-0.5, -0.25]), corner)
            ),
            "binary" => (UncertaintySet.Custom(kind, 2, AtMostOneFailure), UncertaintySet.Binary(2, 1)),
            "union" => (UncertaintySet.Union(Pair("budget").Custom, corner), UncertaintySet.Union(budget, corner)),
            _ => (
                UncertaintySet.Product(interval, UncertaintySet.Custom(kind, 1, set => Diamond(set, 0.5))),
                UncertaintySet.Box([-1, -0.5], [0.5, 0.5])
            ),
        };
    }

    private static void Diamond(SetBuilder set, double budget)
    {
        Expression spent = 0;
        foreach (var coordinate in set.Point)
        {
            var size = set.Continuous(upper: 1);
            set.Add(coordinate <= size);
            set.Add(coordinate >= -size);
            spent += size;
        }

        set.Add(spent <= budget);
    }

    private static void TwoBoxes(SetBuilder set)
    {
        var isHigh = set.Binary();
        set.Add(set.Point[0] == -1 + (1.5 * isHigh) + set.Continuous(upper: 0.5));
        set.Add(set.Point[1] == -1 + (1.25 * isHigh) + set.Continuous(upper: 0.75));
    }

    private static void AtMostOneFailure(SetBuilder set)
    {
        foreach (var coordinate in set.Point)
            set.Add(coordinate == set.Binary());
        set.Add(set.Point.Sum() <= 1);
    }
}
