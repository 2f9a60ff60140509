namespace ResearchKit.Tests;

/// <summary>A budget set takes memory in proportion to its dimension, whatever its budget.</summary>
public class LargeBudgetSetTests
{
    private const int Dimension = 20_000;

    [Theory]
    [InlineData(5)]
    [InlineData(10_000.5)]
    [InlineData(Dimension)]
    public void AllocatesInProportionToTheDimension(double budget)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var set = UncertaintySet.Budget(All(10), All(5), budget);
        var axes = new FactorAxes(set.Factors);
        var highest = set.Cheapest(MomentFunction.Linear(All(-1)), SolveContext.OfSetAlone);
        Assert.Throws<NotSupportedException>(set.Vertices);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4_000L * Dimension);
        Assert.Equal(Dimension, axes.Steps.Sum(steps => steps.Length));
        Assert.Equal((10 * Dimension) + (5 * budget), highest.Sum());
    }

    [Fact]
    public void RefusesAListOfVerticesThatWouldFillTheMemory() =>
        Assert.Throws<NotSupportedException>(UncertaintySet.Binary(Dimension - 1, 1).Vertices);

    [Theory]
    [InlineData(0.5)]
    [InlineData(3)]
    [InlineData(4.25)]
    [InlineData(7.75)]
    public void SortingCompletesAPointAsTheTableDoes(double budget)
    {
        var random = new Random(1);
        var set = UncertaintySet.Budget(new double[9], [.. Enumerable.Repeat(1.0, 9)], budget);
        var grid = set.Grid(MomentFunction.Zero(9));
        int[] coordinates = [0, 1, 2, 4, 5, 7, 8];
        for (var trial = 0; trial < 50; trial++)
        {
            double[] Draw(Level[] levels) => [0, .. levels.Skip(1).Select(_ => random.NextDouble() - 0.4)];
            var surcharges = Array.ConvertAll(grid.Levels, Draw);
            var table = new TabulatedCompletion(grid, surcharges, coordinates);
            var greedy = new GreedyCompletion(grid, surcharges, coordinates);
            for (var state = 0; state < grid.StateCount; state++)
            {
                var expected = grid.Origin;
                var actual = grid.Origin;
                table.Apply(state, expected);
                greedy.Apply(state, actual);
                Assert.Equal(expected, actual);
                Assert.Equal(table.Surcharge(state), greedy.Surcharge(state), 1e-12);
            }
        }
    }

    private static double[] All(double value) => [.. Enumerable.Repeat(value, Dimension)];
}
