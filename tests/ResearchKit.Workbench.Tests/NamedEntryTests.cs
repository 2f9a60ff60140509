namespace ResearchKit.Workbench.Tests;

public class NamedEntryTests
{
    private static readonly string[] Towns = ["Oslo", "Zone 2"];

    [Fact]
    public void EntriesTakeTheirNamesWithTheLastIndexRunningFastest()
    {
        var ship = new TwoStageModel().Recourse.Continuous("ship", (Towns, new[] { "a", "b", "c" }));
        Assert.Equal("ship[2×3]", ship.ToString());
        Assert.Equal(["ship[Zone 2,a]", "ship[Zone 2,b]", "ship[Zone 2,c]"], ship.Row(1).Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("zone 2,OSLO\n2,1")]
    [InlineData("demand_zone_2,Demand Oslo,Oslo\n2,1,9")]
    public void AnEntryFindsItsColumn(string csv) => Assert.Equal([1, 2], Assert.Single(Samples(csv)));

    [Fact]
    public void ADigitInANameIsNoIndex() =>
        Assert.Contains(
            "demand[Zone 2]",
            Assert.Throws<InvalidDataException>(() => Samples("demand Oslo,demand Zone 3\n1,2")).Message
        );

    [Theory]
    [InlineData("Oslo", "called 'Oslo'")]
    [InlineData(" ", "empty name")]
    public void ARepeatedOrEmptyNameIsRefused(string second, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>(() => new TwoStageModel().Uncertain("x", new[] { "Oslo", second })).Message
        );

    private static double[][] Samples(string csv)
    {
        var model = new TwoStageModel();
        model.Uncertain("demand", Towns);
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(csv));
        return Table.Read(stream, "days.csv").Samples(model);
    }
}
