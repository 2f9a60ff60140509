using System.IO.Compression;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace ResearchKit.Workbench.Tests;

/// <summary>The kernel as Jupyter meets it. In a cell's text, a bar stands for the cursor.</summary>
public class KernelProtocolTests(RunningKernel running) : IClassFixture<RunningKernel>
{
    private readonly JupyterClient kernel = running.Client;

    private JsonNode AskAtCursor(string type, string text)
    {
        var before = text[..text.IndexOf('|')];
        return kernel.Ask(type, new { code = text.Replace("|", ""), cursor_pos = before.EnumerateRunes().Count() });
    }

    [Theory]
    [InlineData("model.SolveLi|", "model.SolveLive")]
    [InlineData("model.solveli|", "model.SolveLive")]
    [InlineData(
        "// 𝒫 and ξ\nvar best = model.SolveLi|(criterion);",
        "// 𝒫 and ξ\nvar best = model.SolveLive(criterion);"
    )]
    [InlineData("new SolveOptions { TimeLi| }", "new SolveOptions { TimeLimit }")]
    [InlineData("new[] { 1 }.ToDataFr|", "new[] { 1 }.ToDataFrame")]
    public void TabCompletesTheNameAndNothingElse(string text, string completed)
    {
        var reply = AskAtCursor("complete_request", text);
        var match = (string)Assert.Single(reply["matches"].AsArray());
        var letters = text.Replace("|", "").EnumerateRunes().ToArray();
        var before = string.Concat(letters[..(int)reply["cursor_start"]]);
        var after = string.Concat(letters[(int)reply["cursor_end"]..]);
        Assert.Equal(completed, before + match + after);
    }

    [Fact]
    public void TabAfterADotOffersEachMemberOnce()
    {
        var matches = AskAtCursor("complete_request", "model.|")["matches"].AsArray().GetValues<string>().ToArray();
        Assert.Single(matches, "Add");
        Assert.Single(matches, "Solve");
        Assert.All(matches, match => Assert.Matches(@"^\w+$", match));
        Assert.Empty(AskAtCursor("complete_request", "model.Zz|")["matches"].AsArray());
    }

    [Theory]
    [InlineData("model.SolveLive|", "yTitle: The objective's name and unit.")]
    [InlineData("model.Sol|veLive(null)", "Solves as Solve does")]
    [InlineData("model.SolveLive(|", "yTitle: The objective's name and unit.")]
    [InlineData("model.SolveLive(Criterion.Expectation([[1.0]]), |)", "yTitle: The objective's name and unit.")]
    [InlineData("model.SolveLive(unknown|)", "yTitle: The objective's name and unit.")]
    [InlineData("model.SolveLive(Criterion.Expectation(|))", "Criterion.Expectation(")]
    [InlineData("new LiveDisplay(|)", "redraws at most once an interval")]
    [InlineData("Notebook.Cancell|ation", "interrupts the running cell")]
    [InlineData("mod|el", "TwoStageModel model")]
    [InlineData("Math.Sqrt(|", "square root")]
    [InlineData("/// <summary>Twice x.</summary>\nint Twice(int x) => 2 * x;\nTwice(|", "Twice x.")]
    public void ShiftTabShowsTheDocumentation(string text, string expected)
    {
        var reply = AskAtCursor("inspect_request", text);
        Assert.True((bool?)reply["found"], reply.ToJsonString());
        Assert.Contains(expected, (string)reply["data"]["text/plain"]);
    }

    [Theory]
    [InlineData("|")]
    [InlineData("unknown|")]
    [InlineData("1 + |2")]
    public void ShiftTabElsewhereFindsNothing(string text) =>
        Assert.False((bool)AskAtCursor("inspect_request", text)["found"]);

    [Theory]
    [InlineData("1 + 1", "complete")]
    [InlineData("foreach (var day in days) {", "incomplete")]
    public void AConsoleLearnsWhetherToWaitForMore(string code, string status) =>
        Assert.Equal(status, (string)kernel.Ask("is_complete_request", new { code })["status"]);

    [Theory]
    [InlineData("throw new Exception(\"no luck\");", "Exception: no luck")]
    [InlineData("Parallel.For(0, 1, _ => throw new Exception(\"no luck\"));", "Exception: no luck")]
    [InlineData("int count = \"three\";", "The cell does not compile: (1,13): error CS0029")]
    [InlineData("#!import missing.dib", "Error: There is no file to import at")]
    [InlineData("#!import fails.dib", "Exception: in the file")]
    public void AnErrorIsShownOnceAndStopsRunAll(string code, string firstLine)
    {
        kernel.Run("var reached = false;");
        var file = "#!csharp\nthrow new Exception(\"in the file\");\n#!csharp\nreached = true;";
        File.WriteAllText(Path.Combine(kernel.Folder, "fails.dib"), file);

        string[] cells = [kernel.Submit(code), kernel.Submit("reached = true;"), kernel.Submit("reached = true;")];

        Assert.Equal(["error", "aborted", "aborted"], cells.Select(kernel.Status));
        var error = Assert.Single(kernel.Outputs(cells[0]));
        Assert.Equal(["ename", "evalue", "traceback"], error.Content.AsObject().Select(field => field.Key));
        Assert.StartsWith(firstLine, (string)error.Content["traceback"][0]);
        Assert.DoesNotContain("Microsoft.CodeAnalysis", error.Content.ToJsonString());
        Assert.Equal("False", kernel.Run("Console.Write(reached);"));
    }

    [Fact]
    public void AClientMayAskToGoOnAfterAnError()
    {
        string[] cells = [kernel.Submit("throw new Exception();", stopOnError: false), kernel.Submit("1")];
        Assert.Equal(["error", "ok"], cells.Select(kernel.Status));
    }

    [Theory]
    [InlineData("stage = 2;", "ok", "2")]
    [InlineData("Notebook.Cancellation.ThrowIfCancellationRequested();", "error", "1")]
    public void AnInterruptStopsTheCellAndThoseThatWait(string ending, string status, string stage)
    {
        var code = "var stage = 1; Console.Write(\"started\"); Notebook.Cancellation.WaitHandle.WaitOne();" + ending;
        string[] cells = [kernel.Submit(code), kernel.Submit("stage = 3;")];
        kernel.WaitFor(cells[0], message => message.Text == "started");

        Assert.Equal("ok", kernel.Status(kernel.Send("interrupt_request", new { })));

        Assert.Equal([status, "aborted"], cells.Select(kernel.Status));
        Assert.Contains("Interrupted", kernel.Outputs(cells[0])[^1].Content.ToJsonString());
        Assert.Equal(
            $"{stage} False",
            kernel.Run("Console.Write($\"{stage} {Notebook.Cancellation.IsCancellationRequested}\");")
        );
    }

    [Fact]
    public void AnInterruptOfAnIdleKernelCostsNoCell()
    {
        kernel.Ask("interrupt_request", new { });
        Assert.Equal("False", kernel.Run("Console.Write(Notebook.Cancellation.IsCancellationRequested);"));
    }

    [Fact]
    public void OutputsKeepTheirOrderAndADisplayIsUpdatedInPlace()
    {
        const string Code = """
            Console.Write("a");
            var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
            Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(cell, (object)"b").Update("c");
            Console.Error.Write("d");
            "e"
            """;
        var outputs = kernel.Outputs(kernel.Submit(Code));
        Assert.Equal(
            ["stream a", "display_data b", "update_display_data c", "stream d", "execute_result e"],
            outputs.Select(output => $"{output.Type} {output.Text}")
        );
        var displayId = (string)outputs[1].Content["transient"]["display_id"];
        Assert.Equal(displayId, (string)outputs[2].Content["transient"]["display_id"]);
    }

    [Fact]
    public void ACellThatEndsInDisplayShowsItsValueOnce() => Assert.Equal("once", kernel.Run("\"once\".Display()"));

    [Fact]
    public void MuchPrintedTextArrivesWhole() =>
        Assert.Equal(
            string.Concat(Enumerable.Range(0, 3000)),
            kernel.Run("for (var i = 0; i < 3000; i++) Console.Write(i);")
        );

    [Fact]
    public void AMessageWithAnotherKeyIsIgnored()
    {
        kernel.Run("var isChanged = false;");
        var request = kernel.Send("execute_request", new { code = "isChanged = true;" }, otherKey: "another key");
        Assert.Equal("False", kernel.Run("Console.Write(isChanged);"));
        Assert.Empty(kernel.MessagesFor(request));
    }

    [Fact]
    public void AMalformedRequestGetsAnErrorAndTheKernelGoesOn()
    {
        Assert.Equal("error", kernel.Status(kernel.Send("execute_request", new { code = 7 })));
        Assert.Equal("2", kernel.Run("Console.Write(1 + 1);"));
    }

    [Fact]
    public void TheHeartbeatEchoes()
    {
        using var heartbeat = new RequestSocket(">" + kernel.Address("hb"));
        heartbeat.SendFrame("ping");
        Assert.True(heartbeat.TryReceiveFrameString(TimeSpan.FromMinutes(1), out var echo));
        Assert.Equal("ping", echo);
    }

    [Fact]
    public void APackageComesFromALocalFeedWithItsExtension()
    {
        using var other = new JupyterClient(hasOwnPackages: true);
        var feed = Directory.CreateDirectory(Path.Combine(other.Folder, "feed")).FullName;
        using (var package = ZipFile.Open(Path.Combine(feed, "Greeting.Fixture.1.0.0.nupkg"), ZipArchiveMode.Create))
        {
            const string Metadata = "<id>Greeting.Fixture</id><version>1.0.0</version><authors>Tests</authors>";
            Add(
                "Greeting.Fixture.nuspec",
                $"<package><metadata>{Metadata}<description>A test</description></metadata></package>"
            );
            Add("interactive-extensions/dotnet/extension.dib", "#!csharp\nvar greeting = \"Hello\";");
            package.CreateEntryFromFile(
                typeof(Xunit.Abstractions.ITest).Assembly.Location,
                "lib/net10.0/xunit.abstractions.dll"
            );

            void Add(string name, string text)
            {
                using var entry = new StreamWriter(package.CreateEntry(name).Open());
                entry.Write(text);
            }
        }
        other.Run($"#i \"nuget:{feed}\"\n#r \"nuget: Greeting.Fixture, 1.0.0\"");
        Assert.Equal(
            "Hello ITest",
            other.Run("Console.Write($\"{greeting} {typeof(Xunit.Abstractions.ITest).Name}\");")
        );
    }

    [Fact]
    public void PlotlysOwnExtensionLeavesChartsDrawingOffline()
    {
        kernel.Run("#r \"nuget: Plotly.NET.Interactive, 6.0.0\"");
        Assert.Contains(ChartHtml.Marker, kernel.Run("Plotly.NET.CSharp.Chart.Point<int, int, string>([1], [2])"));
        Assert.Contains(ChartHtml.Marker, kernel.Run("Charts.Lines(\"x\", \"y\", [new Series(\"A line\", [1, 2])])"));
    }

    [Fact]
    public void DeedlesFramesAndSeriesAreTables()
    {
        var frame = kernel.Run("Deedle.Frame.FromRecords(new[] { new { Site = \"<b>\", Cost = 12.5 } })");
        Assert.Contains("<th>Site</th>", frame);
        Assert.Contains("<td>&lt;b&gt;</td><td>12.5</td>", frame);
        Assert.Contains("<td>2.5</td>", kernel.Run("new Deedle.Series<string, double>([\"a\"], [2.5])"));
    }

    [Fact]
    public void AKernelThatHoldsAnOlderBuildAsksForARestart()
    {
        kernel.Run(RunningKernel.SetUpCell);
        kernel.Run("AppContext.SetData(\"ResearchKit.Build\", \"older\");");
        Assert.Contains("Restart the kernel", (string)kernel.Reply(kernel.Submit(RunningKernel.SetUpCell))["evalue"]);
    }

    [Fact]
    public void ARestartEndsABusyKernelAndForgetsItsVariables()
    {
        using var other = new JupyterClient();
        var endless = other.Submit("var kept = 1; Console.Write(\"started\"); System.Threading.Thread.Sleep(-1);");
        other.WaitFor(endless, message => message.Text == "started");

        Assert.True((bool)other.Ask("shutdown_request", new { restart = true })["restart"]);
        Assert.True(other.Kernel.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, other.Kernel.ExitCode);

        other.Start();
        var reply = other.Reply(other.Submit("kept"));
        Assert.Contains("CS0103", (string)reply["evalue"]);
        Assert.Equal(1, (int)reply["execution_count"]);
    }
}
