using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit.Tests;

/// <summary>
/// Correlated budget sets, their unions and products, against an LP over vertices that are listed here.
/// </summary>
public class LearnedSetSolveTests
{
    private static readonly (string Name, Algorithm Algorithm)[] AnyBudget =
    [
        ("default", Algorithm.Default),
        ("tailored with one product an axis", Algorithm.TailoredCcg with { Pricing = Pricing.Program }),
        ("tailored with the default's subproblem", Algorithm.TailoredCcg with { Pricing = Pricing.Fastest }),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(0.4)]
    [InlineData(1.8)]
    public void EverySubproblemAgreesWithVertexEnumerationOnClassesOfUnions(double budget)
    {
        var feasible = Enumerable
            .Range(0, 4)
            .Count(seed =>
            {
                var random = new Random(seed);
                Piece[] pieces = [.. Enumerable.Range(0, 3).Select(_ => Piece.Random(random, 3, budget))];
                var criterion = Criterion.Mixture(
                    (0.7, Criterion.WorstCase(UncertaintySet.Union(pieces[0].Set(), pieces[1].Set()))),
                    (0.3, Criterion.WorstCase(pieces[2].Set()))
                );
                return Check(
                    new RandomProblem(seed),
                    criterion,
                    double.IsInteger(budget),
                    (0.7, [.. pieces[0].Vertices(), .. pieces[1].Vertices()]),
                    (0.3, pieces[2].Vertices())
                );
            });
        Assert.InRange(feasible, 2, 4);
    }

    [Theory]
    [InlineData(3, 4, 1, 2)]
    [InlineData(5, 5, 2, 2)]
    [InlineData(4, 4, 1.5, 2)]
    public void AProductOfSourcesAgreesWithVertexEnumeration(
        int firstSize,
        int secondSize,
        double firstBudget,
        double secondBudget
    )
    {
        var random = new Random(firstSize);
        Piece[] first = [Piece.Random(random, firstSize, firstBudget), Piece.Random(random, firstSize, firstBudget)];
        var second = Piece.Random(random, secondSize, secondBudget);
        var criterion = Criterion.Product(
            Criterion.Mixture((0.25, Criterion.WorstCase(first[0].Set())), (0.75, Criterion.WorstCase(first[1].Set()))),
            Criterion.WorstCase(second.Set())
        );
        double[][] With(Piece piece) =>
            [.. piece.Vertices().SelectMany(_ => second.Vertices(), double[] (head, tail) => [.. head, .. tail])];
        Assert.True(
            Check(
                new RandomProblem(3, firstSize + secondSize),
                criterion,
                double.IsInteger(firstBudget),
                (0.25, With(first[0])),
                (0.75, With(first[1]))
            )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.8)]
    public void ASetCutAtItsFloorAgreesWithVertexEnumeration(double budget)
    {
        foreach (var seed in new[] { 0, 3, 6 })
        {
            var piece = Piece.Random(new Random(seed), 3, budget);
            double[] floor = [piece.Center[0] - 0.2, double.NegativeInfinity, piece.Center[2] - 0.3];
            var set = UncertaintySet.CorrelatedBudget(piece.Center, piece.Matrix, budget, floor);
            Assert.Contains(piece.Vertices(), vertex => !set.Contains(vertex));
            Assert.True(
                Check(
                    new RandomProblem(seed),
                    Criterion.WorstCase(set),
                    takesB3: false,
                    (1, piece.VerticesAbove(floor))
                )
            );
        }
    }

    [Theory]
    [InlineData(Pricing.Fastest)]
    [InlineData(Pricing.Program)]
    public void ACoordinateThatOneMemberFixesStillCountsInItsRows(Pricing pricing)
    {
        // Only the first member needs any capacity, through a row that holds its fixed last coordinate and is not the
        // costly direction.
        var model = new TwoStageModel();
        var (capacity, used, bought, need) = (
            model.FirstStage.Continuous("capacity"),
            model.Recourse.Continuous("used"),
            model.Recourse.Continuous("bought", 12),
            model.Uncertain("need", 13)
        );
        model.Add(used >= need[12] + need[0] - need[1] + need[2] - need[3] + need[4] - 14);
        model.Add(used <= capacity);
        model.Add(12, i => bought[i] >= need[i]);
        model.Minimize((100 * capacity) + used + Expression.Sum(12, i => (i < 5 ? 1 : 3) * bought[i]));
        static double[] Twelve(double each, double last) => [.. Enumerable.Repeat(each, 12), last];
        var union = UncertaintySet.Union(
            UncertaintySet.Budget(Twelve(5, 5), Twelve(1, 0), 5),
            UncertaintySet.Budget(Twelve(5, 0), Twelve(1, 1), 5),
            UncertaintySet.Box(Twelve(4, 2), Twelve(4, 2))
        );
        Close.Optimum(
            100 + (5 * 5) + (3 * ((7 * 5) + 5)),
            model.Solve(
                Criterion.WorstCase(union),
                new SolveOptions
                {
                    Algorithm = new() { Pricing = pricing },
                    RelativeGap = 1e-6,
                }
            )
        );
    }

    [Fact]
    public void AStopInOneMembersProofSaysNothingOfTheOthers()
    {
        // The first member's proof outlasts any limit, and the second has one costly corner that no ascent finds.
        const int Size = 30;
        var (model, random) = (new TwoStageModel(), new Random(1));
        var (x, sizes, spike, xi) = (
            model.FirstStage.Continuous("x", upper: 1),
            model.Recourse.Continuous("size", Size),
            model.Recourse.Continuous("spike"),
            model.Uncertain("xi", Size + 1)
        );
        foreach (var size in sizes)
        {
            var form = Expression.Sum(Size, k => (random.NextDouble() - 0.5) * xi[k]);
            model.Add(size >= form);
            model.Add(size >= -form);
        }

        double[] corner = [.. Enumerable.Range(0, Size).Select(k => k % 2 == 0 ? 1.0 : -1), 0];
        model.Add(spike >= xi.Dot(corner) - xi[Size] - (Size - 1));
        model.Minimize(x + sizes.Sum() + (10_000 * spike));
        static UncertaintySet Slab(double least, double most) =>
            UncertaintySet.Box([.. Enumerable.Repeat(-1.0, Size), least], [.. Enumerable.Repeat(1.0, Size), most]);
        var solution = model.Solve(
            Criterion.WorstCase(UncertaintySet.Union(Slab(5, 6), Slab(0, 0.1))),
            new SolveOptions { Threads = 1, TimeLimit = TimeSpan.FromSeconds(3) }
        );
        Assert.InRange(solution.UpperBound, 10_000, double.PositiveInfinity);
    }

    [Fact]
    public void TheSubproblemB3RefusesAFractionalBudget()
    {
        var (model, _) = new RandomProblem(0).Build();
        var criterion = Criterion.WorstCase(Piece.Random(new Random(0), 3, 1.8).Set());
        Assert.Contains(
            "1.8",
            Assert
                .Throws<NotSupportedException>(() =>
                    model.Solve(criterion, new SolveOptions { Algorithm = Algorithm.TailoredCcg })
                )
                .Message
        );
    }

    /// <summary>Returns whether the problem was feasible.</summary>
    private static bool Check(
        RandomProblem problem,
        Criterion criterion,
        bool takesB3,
        params (double Probability, double[][] Vertices)[] classes
    )
    {
        var expected = BruteForce.Solve(
            problem,
            [.. classes.Select(each => (each.Probability, new[] { ListedFamily.Any(each.Vertices) }))]
        );
        foreach (
            var (name, algorithm) in takesB3 ? [.. AnyBudget, ("tailored with (B3)", Algorithm.TailoredCcg)] : AnyBudget
        )
        {
            var solution = problem
                .Build()
                .Model.Solve(
                    criterion,
                    new SolveOptions
                    {
                        Algorithm = algorithm,
                        RelativeGap = 1e-6,
                        TimeLimit = TimeSpan.FromSeconds(120),
                    }
                );
            if (double.IsFinite(expected))
                Close.Optimum(expected, solution, context: name);
            else
                Assert.True(solution.Status == SolveStatus.Infeasible, $"{name}: {solution}");
        }

        return double.IsFinite(expected);
    }

    private sealed record Piece(double[] Center, double[][] Matrix, double Budget)
    {
        public static Piece Random(Random random, int dimension, double budget)
        {
            double[] Vector(double reach) =>
                [.. Enumerable.Range(0, dimension).Select(_ => reach * ((2 * random.NextDouble()) - 1))];
            return new Piece(Vector(1), [.. Enumerable.Range(0, dimension).Select(_ => Vector(0.8))], budget);
        }

        public UncertaintySet Set() => UncertaintySet.CorrelatedBudget(Center, Matrix, Budget);

        public double[][] Vertices() =>
            [
                .. BruteForce
                    .Product(Center.Select(_ => new[] { -1, -(Budget % 1), 0, Budget % 1, 1 }))
                    .Where(z => Math.Abs(z.Sum(Math.Abs) - Budget) < 1e-9)
                    .Select(At),
            ];

        /// <summary>In three dimensions: the feasible meeting points of any three faces.</summary>
        public double[][] VerticesAbove(double[] floor)
        {
            (double[] Normal, double Side)[] faces =
            [
                .. BruteForce
                    .Product(Center.Select(_ => new[] { -1.0, 0, 1 }))
                    .Where(normal => normal.Sum(Math.Abs) is 1 or 3)
                    .Select(normal => (normal, normal.Sum(Math.Abs) == 1 ? 1 : Budget)),
                .. Enumerable
                    .Range(0, 3)
                    .Where(k => double.IsFinite(floor[k]))
                    .Select(k => (Matrix[k].Select(value => -value).ToArray(), Center[k] - floor[k])),
            ];
            return
            [
                .. from a in Enumerable.Range(0, faces.Length)
                from b in Enumerable.Range(0, a)
                from c in Enumerable.Range(0, b)
                let normals = Matrix<double>.Build.DenseOfRowArrays(faces[a].Normal, faces[b].Normal, faces[c].Normal)
                where Math.Abs(normals.Determinant()) > 1e-9
                let z = normals
                    .Solve(Vector<double>.Build.Dense([faces[a].Side, faces[b].Side, faces[c].Side]))
                    .ToArray()
                where faces.All(face => Dot(face.Normal, z) <= face.Side + 1e-9)
                select At(z),
            ];
        }

        private static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

        private double[] At(double[] z) => [.. Center.Zip(Matrix, (middle, row) => middle + Dot(row, z))];
    }
}
