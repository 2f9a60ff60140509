namespace ResearchKit.Workbench.Tests;

public class DatasetTests
{
    private static readonly Table[] Results =
    [
        .. Enumerable.Range(2, 7).Select(number => Datasets.Open($"lu-zeng/table-{number}")),
    ];

    [Fact]
    public void LuAndZengLeave28Of168InstancesOpen()
    {
        var timedOut = Results
            .SelectMany(table => table.Text("algorithm").Zip(table.Numbers("timed_out")))
            .Where(row => row.First == "C&CG-DRO")
            .ToArray();
        Assert.Equal((168, 28.0), (timedOut.Length, timedOut.Sum(row => row.Second)));
    }

    [Fact]
    public void ThePrintedGapsFollowFromThePrintedBounds() => Assert.All(Results, table =>
        {
            foreach (
                var (lower, upper, gap) in table
                    .Numbers("lower")
                    .Zip(table.Numbers("upper"), table.Numbers("gap_percent"))
            )
                Assert.InRange(100 * (upper - lower) / upper, Math.Max(0, gap - 0.8), gap + 0.8);
            Assert.Equal(
                table.Numbers("timed_out").Select(flag => flag == 1),
                table.Numbers("seconds", double.NaN).Select(double.IsNaN)
            );
        });

    [Fact]
    public void TheCapitalsAndTheDistrictAddUpToThe1990CountOfTheContiguousStates()
    {
        var population = Datasets.Open("us-capitals").Numbers("population");
        const int Nation = 248_709_873,
            Alaska = 550_043,
            Hawaii = 1_108_229,
            District = 606_900;
        Assert.Equal(Nation - Alaska - Hawaii, population.Sum() + District);
        Assert.Equal(population.OrderDescending(), population);
    }

    [Fact]
    public void TheOutlineHasEveryState()
    {
        var polygons = Datasets.UsOutline().ToArray();
        Assert.InRange(polygons.Length, 48, 60);
        Assert.All(polygons.SelectMany(polygon => polygon), corner =>
            Assert.True(corner is (> -125 and < -66, > 24 and < 50))
        );
    }

    [Fact]
    public void AnUnknownNameListsTheKnownOnes() =>
        Assert.Contains("lu-zeng/table-1", Assert.Throws<ArgumentException>(() => Datasets.Open("capitals")).Message);
}
