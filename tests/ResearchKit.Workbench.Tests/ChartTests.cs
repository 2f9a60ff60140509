using System.Text.Json.Nodes;
using Plotly.NET;

namespace ResearchKit.Workbench.Tests;

public class ChartTests
{
    private static JsonNode Data(GenericChart chart) => JsonNode.Parse(ChartHtml.Json(chart))["data"];

    [Fact]
    public void AMethodKeepsItsColourAndOtherSeriesAvoidIt()
    {
        var lines = Data(Charts.Lines("x", "y", [new("Mine", [1, 2]), new("C&CG-DRO: upper bound", [1, 2])]));
        var bars = Data(Charts.Bars("x", "y", ["a"], [("C&CG-DRO", [1])]));
        Assert.Equal((string)bars[0]["marker"]["color"], (string)lines[1]["line"]["color"]);
        Assert.NotEqual((string)lines[0]["line"]["color"], (string)lines[1]["line"]["color"]);
    }

    [Fact]
    public void SmallCountsAreTickedInWholes()
    {
        static int? Step(GenericChart chart, string axis) =>
            (int?)JsonNode.Parse(ChartHtml.Json(chart))["layout"][axis]["dtick"];
        Assert.Equal(1, Step(Charts.Bars("x", "y", ["a", "b"], [("s", [0, 2])]), "yaxis"));
        Assert.Equal(1, Step(Charts.Lines("x", "y", [new("s", [0.5, 2])]), "xaxis"));
        Assert.Null(Step(Charts.Lines("x", "y", [new("s", [0.5, 2])]), "yaxis"));
        Assert.Null(Step(Charts.Bars("x", "y", ["a", "b"], [("s", [1000, 1002])]), "yaxis"));
    }

    [Fact]
    public void AnInfiniteCostKeepsTheDistributionFunctionBelowOne()
    {
        var trace = Data(Charts.Ecdf("Cost", [("Plan", [3, double.PositiveInfinity, 1, 2])]))[0];
        Assert.Equal([1, 1, 2, 3, null], trace["x"].AsArray().Select(value => (double?)value));
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], trace["y"].AsArray().Select(value => (double)value));
    }

    [Fact]
    public void ASetInThePlaneIsOutlinedThroughItsCornersOnly()
    {
        var outline = Data(
            Charts.Sets(
                ["x", "y"],
                [
                    (
                        "Square",
                        [],
                        UncertaintySet.Finite([
                            [0, 0],
                            [2, 2],
                            [1, 1],
                            [0, 2],
                            [2, 0],
                            [1, 0],
                        ])
                    ),
                ]
            )
        )[0];
        Assert.Equal(
            [(0.0, 0.0), (2, 0), (2, 2), (2, 2), (0, 2), (0, 0)],
            outline["x"].AsArray().Zip(outline["y"].AsArray(), (x, y) => ((double)x, (double)y))
        );
    }

    [Fact]
    public void ASankeyDiagramLinksNodesByName()
    {
        var trace = Data(Charts.Sankey([("Ore", "<Mill>", 3), ("<Mill>", "Steel", 2), ("Ore", "Slag", 0)], "t"))[0];
        Assert.Equal(["Ore", "&lt;Mill&gt;", "Steel"], trace["node"]["label"].AsArray().Select(label => (string)label));
        Assert.Equal(
            """[[0,1],[1,2]]""",
            $"[{trace["link"]["source"].ToJsonString()},{trace["link"]["target"].ToJsonString()}]"
        );
    }

    [Fact]
    public void LabelsStayText()
    {
        var chart = Charts.Scatter("x", "y", [new("</script><b>", [1])]);
        Assert.Equal("&lt;/script&gt;&lt;b&gt;", (string)Data(chart)[0]["name"]);
        Assert.DoesNotContain(
            "<",
            ChartHtml.Json(GenericChart.ofTraceObject(false, HouseStyle.Trace("bar", new { name = "</script>" })))
        );
    }

    [Fact]
    public void BadInputIsNamed()
    {
        Refused("2 x values and 1 y", () => new Series("s", [1, 2], [1]));
        Refused("title", () => Charts.Lines(" ", "y", [new("s", [1])]));
        Refused("at least one series", () => Charts.Lines("x", "y", []));
        Refused("1 values for 2 categories", () => Charts.Bars("x", "y", ["a", "b"], [("s", [1])]));
        Refused("'a' appears twice", () => Charts.Bars("x", "y", ["a", "a"], [("s", [1, 2])]));
        Refused("infinite", () => Charts.BoxPlot("x", "y", [("s", [double.PositiveInfinity])]));
        Refused("1 rows of 2", () => Charts.Heatmap(
                "x",
                "y",
                "z",
                ["a", "b"],
                ["c"],
                [
                    [1],
                ]
            ));
        Refused("2 or 3 dimensions", () => Charts.Sets(["x"], []));
        Refused("'Flat' does not have the 3", () => Charts.Sets(
                ["x", "y", "z"],
                [
                    (
                        "Flat",
                        [
                            [1, 2],
                        ],
                        null
                    ),
                ]
            ));
        Refused("from 'a' to 'b' is -1", () => Charts.Sankey([("a", "b", -1)], "t"));
        Refused("'Swapped' needs a latitude", () => Charts.Map([new MapPoint("Swapped", 38, -121)]));

        static void Refused(string cause, Func<object> make) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(make).Message);
    }
}
