#pragma warning disable RK0001

namespace ResearchKit.Tests;

/// <summary>Sets and classes restated for ξ'_k = ξ_k / units[k], with coordinates of sizes 1e-6, 1 and 1e9.</summary>
public class RescaledSetTests
{
    private static readonly double[] Sizes = [1e-6, 1, 1e9];
    private static readonly double[] Wanted = [Math.ScaleB(1, -20), 2, Math.ScaleB(1, 30)];

    public static TheoryData<string> SetKinds =>
        [
            "box",
            "budget",
            "correlated",
            "polyhedron",
            "finite",
            "ellipsoid",
            "budget box",
            "union",
            "product",
            "custom",
        ];

    [Theory]
    [MemberData(nameof(SetKinds))]
    public void BoundsAndMembersCorrespond(string kind)
    {
        var set = SetOf(kind);
        var restated = set.WithValuesIn(Wanted);

        Assert.DoesNotContain(false, set.Rescalable);
        Assert.IsType(set.GetType(), restated);
        Assert.Equal(SetUnits.Divide(set.Least, Wanted), restated.Least);
        Assert.Equal(SetUnits.Divide(set.Most, Wanted), restated.Most);
        foreach (var point in RandomPoints())
            Assert.Equal(set.Contains(point), restated.Contains(SetUnits.Divide(point, Wanted)));

        var cheapest = restated.Cheapest(MomentFunction.Linear([1, -2, 1]), SolveContext.OfSetAlone);
        Assert.True(restated.Contains(cheapest));
        Assert.True(set.Contains(SetUnits.Multiply(cheapest, Wanted)));
    }

    [Theory]
    [MemberData(nameof(SetKinds))]
    public void VerticesCorrespond(string kind)
    {
        var set = SetOf(kind);
        var vertices = set.Listed(MomentFunction.Zero(3)) ?? [];
        var restated = set.WithValuesIn(Wanted).Listed(MomentFunction.Zero(3)) ?? [];

        Assert.Equal(vertices.Length, restated.Length);
        foreach (var (expected, actual) in SetUnits.Divide(vertices, Wanted).Zip(restated))
            Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-12);
    }

    [Theory]
    [InlineData("mean")]
    [InlineData("moments")]
    [InlineData("L1")]
    [InlineData("L2")]
    public void ConditionsKeepTheirValues(string kind)
    {
        var set = AmbiguityOf(kind);
        var units = set.AdmissibleUnits(Wanted);
        var restated = set.WithValuesIn(units);

        Assert.Equal(kind == "L2" ? [8, 8, 8] : Wanted, units);
        Assert.Equal(units, set.AdmissibleUnits(units));
        Assert.Equal(set.Radius, restated.Radius);
        Assert.Equal(SetUnits.Divide(set.Samples, units), restated.Samples);
        Assert.Equal(SetUnits.Divide(set.MeanBounds, [.. units, .. units]), restated.MeanBounds);
        Assert.Equal(SetUnits.Divide(set.Member.Scenarios(), units), restated.Member.Scenarios());
        foreach (var (row, twin) in set.Rows.Zip(restated.Rows))
        {
            Assert.Equal(row.Bound, twin.Bound);
            foreach (var (function, same) in row.Functions.Zip(twin.Functions))
                Assert.All(RandomPoints(), at => Assert.Equal(function.At(at), same.At(SetUnits.Divide(at, units))));

            var expectation = set.Member.Atoms.Sum(atom => atom.Probability * row.For(atom.Group).At(atom.Scenario));
            Assert.True(expectation <= row.Bound + 1e-6, row.Name);
        }
    }

    [Fact]
    public void BinaryCoordinatesKeepTheirUnit()
    {
        var support = UncertaintySet.Product(UncertaintySet.Binary(1, 1), UncertaintySet.Box([0, 0], [1, 1]));
        var euclidean = AmbiguitySet.Wasserstein(
            support,
            [
                [0, 0, 0],
            ],
            1,
            Norm.L2
        );

        Assert.Equal([1, Wanted[1], Wanted[2]], Criterion.WorstCase(support).Classes[0].AdmissibleUnits(Wanted));
        Assert.Equal([1, 1, 1], euclidean.AdmissibleUnits(Wanted));
    }

    [Fact]
    public void ListedClassesDivideTheirScenarios()
    {
        var points = RandomPoints();
        var known = KnownClass.Uniform(points);
        var reweighted = new ReweightedClass(1, "mean", known, costs =>
            ([.. costs.Select(_ => 1.0 / costs.Length)], 0)
        );

        foreach (var listed in new ScenarioClass[] { known, reweighted })
        {
            Assert.Equal(Wanted, listed.AdmissibleUnits(Wanted));
            Assert.Equal(SetUnits.Divide(points, Wanted), listed.WithValuesIn(Wanted).Start.Scenarios());
        }
    }

    [Fact]
    public void APolyhedronIsBoundedAndCheckedInAnyUnits()
    {
        var shares = Shares();
        var set = UncertaintySet.Polyhedron(
            shares[0] >= 0,
            shares[1] >= shares[0],
            shares[2] >= shares[1],
            Total() <= 3
        );
        Expression Total() => shares[0] + shares[1] + shares[2];

        Assert.Equal(Sized(1, 1.5, 3), set.Most, (left, right) => Math.Abs((left / right) - 1) < 1e-9);
        var refusal = Assert.Throws<ArgumentException>(() =>
            UncertaintySet.Polyhedron(shares[0] >= 1, shares[1] >= 1, shares[2] >= 1, Total() <= 2.99)
        );
        Assert.Contains("empty", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TinyAndSlackSidesDoNotMisleadAboutSizes()
    {
        var model = new TwoStageModel();
        var first = model.Uncertain("first");
        var second = model.Uncertain("second");
        var set = UncertaintySet.Polyhedron(first >= -1e-12, first - second <= 1e-12, first <= 1e12, second <= 1);

        Assert.Equal([1, 1], set.Most, (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [Fact]
    public void AMeanBeyondAPolyhedronIsRefusedInAnyUnits()
    {
        var mean = Sized(1.7, 1.7, 1.7);
        Assert.Throws<ArgumentException>(() => AmbiguitySet.Mean(SetOf("polyhedron"), mean, mean));
    }

    private static double[] Sized(params double[] shares) => SetUnits.Multiply(shares, Sizes);

    /// <summary>Three uncertain values, each divided by its size.</summary>
    private static Expression[] Shares()
    {
        var model = new TwoStageModel();
        return [.. Sizes.Select((size, k) => 1 / size * model.Uncertain($"value{k}"))];
    }

    private static double[][] RandomPoints()
    {
        var random = new Random(16);
        double Share() => 0.8 + (1.4 * random.NextDouble());
        return [.. Enumerable.Range(0, 60).Select(_ => Sized(Share(), Share(), Share()))];
    }

    private static IEnumerable<Constraint> CutCube(Expression[] shares) =>
        [
            .. shares.Select(share => share >= 1),
            .. shares.Select(share => share <= 2),
            shares[0] + shares[1] + shares[2] <= 4.5,
        ];

    private static UncertaintySet SetOf(string kind)
    {
        var center = Sized(1.5, 1.5, 1.5);
        var reach = Sized(0.5, 0.5, 0.5);
        double[][] axes =
        [
            [4e-7, 1e-7, 0],
            [0.1, 0.4, 0.1],
            [0, -2e8, 5e8],
        ];
        var shape = new SampleShape(RandomPoints());
        void Describe(SetBuilder set)
        {
            foreach (var constraint in CutCube([.. Sizes.Select((size, k) => 1 / size * set.Point[k])]))
                set.Add(constraint);
        }

        return kind switch
        {
            "box" => UncertaintySet.Box(Sized(1, 1, 1), Sized(2, 2, 2)),
            "budget" => UncertaintySet.Budget(center, reach, 1.5),
            "correlated" => UncertaintySet.CorrelatedBudget(center, axes, 2, floor: Sized(1.2, 1.2, 1.2)),
            "polyhedron" => UncertaintySet.Polyhedron(CutCube(Shares())),
            "finite" => UncertaintySet.Finite(RandomPoints()[..10]),
            "ellipsoid" => new EllipsoidSet(center, shape.Factor, 1.5),
            "budget box" => new BudgetBoxSet(new BudgetBox(shape, center, reach, 2, shape.Least, shape.Most)),
            "union" => UncertaintySet.Union(SetOf("budget"), SetOf("finite")),
            "product" => UncertaintySet.Product(
                UncertaintySet.Box([1e-6], [2e-6]),
                UncertaintySet.Budget(center[1..], reach[1..], 1)
            ),
            _ => UncertaintySet.Custom("cut cube", 3, Describe),
        };
    }

    private static AmbiguitySet AmbiguityOf(string kind)
    {
        var box = SetOf("box");
        var shares = Shares();
        double[][] samples = [Sized(1.2, 1.4, 1.9), Sized(1.7, 1.1, 1.3)];
        return kind switch
        {
            "mean" => AmbiguitySet.Mean(SetOf("polyhedron"), Sized(1.3, 1.4, 1.5), Sized(1.4, 1.4, 1.6)),
            "moments" => AmbiguitySet.Moments(
                box,
                Moment.Square(shares[0] - 1.5) <= 0.1,
                Moment.Absolute(shares[2] - 1.4) <= 0.2,
                Moment.Square(shares[0] - shares[2]) <= 0.1,
                Moment.Absolute(shares[1] + shares[2] - 3) <= 0.3
            ),
            "L1" => AmbiguitySet.Wasserstein(box, samples, 1e8),
            _ => AmbiguitySet.Wasserstein(box, samples, 1e8, Norm.L2),
        };
    }
}
