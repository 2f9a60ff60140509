using System.Text.Json.Nodes;
using static ResearchKit.Workbench.Tests.SmallNotebook;

namespace ResearchKit.Workbench.Tests;

public sealed class ParameterTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("var a = 1; // var a = 1;", "2 // two", "var a = 2; // var a = 1;")]
    [InlineData("var b = \"a = 1;\"; int c = 0, a = 1;", "c + 1", "var b = \"a = 1;\"; int c = 0, a = c + 1;")]
    [InlineData("double[] a =\n[\n  1,\n];\nvar b = a;", "[2, 10]", "double[] a =\n[2, 10];\nvar b = a;")]
    [InlineData("var a = quick ? 0.5 : 1;", "-3", "var a = -3.0;")]
    [InlineData("var a = quick ? 5 : 50;", "3", "var a = 3;")]
    public void OnlyTheInitialiserIsReplaced(string source, string value, string expected)
    {
        var notebook = Write(scratch["n.ipynb"], Parameters(source));
        new ParametersCell(notebook).Set("a", value);
        Assert.Equal(expected, NotebookFile.Text(notebook.Cells.Single()["source"]));
    }

    [Theory]
    [InlineData("It has: radius, seed.", "n", "--set", "raduis=2")]
    [InlineData("It has: radius, seed.", "n", "--check-parameters", "--only", "raduis")]
    [InlineData("NAME=VALUE", "n", "--set", "radius")]
    [InlineData("not one C# expression", "n", "--set", "radius=")]
    [InlineData("not one C# expression", "n", "--set", "radius=1; var other = 2")]
    [InlineData("--publish", "n", "--set", "radius=2", "--publish")]
    [InlineData("--publish", "n", "--check-parameters", "--publish")]
    [InlineData("--only goes with", "n", "--only", "radius")]
    [InlineData("one code cell tagged `parameters`", "plain", "--set", "radius=2")]
    public async Task ABadRequestIsRefusedBeforeAnythingRuns(string cause, params string[] arguments)
    {
        Write(scratch["n.ipynb"], Parameters("var radius = 1.0;\nvar seed = 1;"));
        Write(scratch["plain.ipynb"], Code("var radius = 1.0;"));
        var (status, _, error) = await scratch.RunAsync(["reproduce", .. arguments]);
        Assert.Equal(2, status);
        Assert.Contains(cause, error);
    }

    [Fact]
    public async Task SetValuesReachLaterCellsAndKeepTheirTypes()
    {
        var original = Write(
            scratch["n.ipynb"],
            Parameters("var radius = 0.5;\nvar half = radius / 2;\nvar sizes = new[] { 1.0 };"),
            Code("Console.Write($\"{half * 10} and {sizes.Sum()}\");")
        );
        var (status, _, error) = await scratch.RunAsync(
            "reproduce",
            "--set",
            "radius=3",
            "n",
            "--set",
            "sizes=[2, 10]"
        );
        Assert.True(status == 0, error);
        var executed = NotebookFile.Read(scratch["out/n.ipynb"], "n");
        Assert.Equal("15 and 12", NotebookFile.Text(executed.Outputs.Single()["text"]));
        Assert.Equal("3.0", new ParametersCell(executed).ValueOf("radius"));
        Assert.Equal(original.ToJson(), NotebookFile.Read(original.Path, "n").ToJson());
    }

    [Fact]
    public async Task TheCheckTellsLiveKnobsFromDeadEchoedAndBrokenOnes()
    {
        const string Source = """
            var profile = "quick";
            var live = 2;
            var dead = 1;
            var index = 0;
            var echoed = 0.95;
            var last = 1;
            var untried = 1;
            var (left, right) = (1, 2);
            dead * 7
            """;
        var trials = new
        {
            live = "3",
            dead = "2",
            index = "5",
            echoed = "0.9",
            last = "4",
            gone = "1",
        };
        Write(
            scratch["n.ipynb"],
            Code("var one = new[] { 1 };"),
            Parameters(Source, trials),
            Code("record Square(int Side);\nnew Square(live).Side * 10", "toy/table-1"),
            Code("Console.WriteLine($\"level {echoed}, in {Random.Shared.NextDouble()} s\");"),
            Code("Random.Shared.NextDouble()"),
            Code("one[index] + last * 10")
        );
        var (status, output, _) = await scratch.RunAsync("reproduce", "n", "--check-parameters");
        Assert.Equal(1, status);
        Assert.Contains("live = 3: changes code cell 3 (toy/table-1)" + Environment.NewLine, output);
        Assert.Contains("dead = 2: FAILED: no later result changes", output);
        Assert.Matches("index = 5: FAILED: code cell 6 breaks: .*(IndexOutOfRange|outside the bounds)", output);
        Assert.Contains("echoed = 0.9: FAILED: no later result changes", output);
        Assert.Contains("last = 4: changes code cell 6" + Environment.NewLine, output);
        Assert.Contains("untried: FAILED: it has no trial value", output);
        Assert.Contains("left: FAILED: it is declared in a tuple", output);
        Assert.Contains("gone: FAILED", output);
        Assert.Contains("part of code cell 5" + Environment.NewLine, output);
        Assert.DoesNotContain("profile", output);

        (status, output, _) = await scratch.RunAsync("reproduce", "n", "--check-parameters", "--only", "live");
        Assert.True(status == 0, output);
    }

    [Fact]
    public void InATableTimesAndEchoesAreNoChange() =>
        AssertOnlyTheCostCounts(
            (cost, seconds, level) =>
                TableHtml.Render(
                    new[]
                    {
                        new
                        {
                            cost,
                            seconds,
                            level,
                        },
                    }.ToDataFrame($"Cost at {100 * level}%", "Time (s)", "α")
                )
        );

    [Fact]
    public void InAChartIdsTimeAxesTitlesAndLegendsAreNoChange() =>
        AssertOnlyTheCostCounts(
            (cost, seconds, level) =>
            {
                var label = $"At {100 * level}%";
                var chart = Charts.Lines("Time (s)", "Cost", [new(label, [0, seconds], [9, cost])], label);
                return ChartHtml.Render(ChartHtml.Json(chart), picture: null, withLibrary: false);
            }
        );

    // The two baselines happen to take the same time, so only the masks can tell that it is no result.
    private static void AssertOnlyTheCostCounts(Func<double, double, double, string> show)
    {
        JsonObject[] Run(double cost, double seconds, double level)
        {
            var output = new JsonObject { ["data"] = new JsonObject { ["text/html"] = show(cost, seconds, level) } };
            return [new JsonObject { ["outputs"] = new JsonArray(output) }];
        }

        var baseline = new BaselineRuns(
            Run(cost: 7, seconds: 1.5, level: 0.95),
            Run(cost: 7, seconds: 1.5, level: 0.95)
        );
        Assert.Empty(baseline.NoisyCells);
        Assert.Empty(baseline.ChangedCells(Run(cost: 7, seconds: 2.5, level: 0.9), "0.95", "0.90"));
        Assert.Equal([0], baseline.ChangedCells(Run(cost: 8, seconds: 1.5, level: 0.9), "0.95", "0.90"));
    }
}
