using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ResearchKit.Workbench.Tests;

/// <summary>The fixture notebook, executed once by <c>reproduce</c> in the real kernel.</summary>
public sealed class ExecutedNotebook : IAsyncLifetime
{
    internal static string Source { get; } =
        Path.Combine(Scratch.Repository.Root, "tests", "ResearchKit.Workbench.Tests", "Fixtures", "displays.ipynb");

    internal Scratch Scratch { get; } = new();

    internal NotebookFile Notebook => NotebookFile.Read(Scratch["displays.ipynb"], "displays");

    public async Task InitializeAsync()
    {
        var (status, _, error) = await Scratch.RunAsync("reproduce", Source, "--out", ".");
        Assert.True(status == 0, error);
    }

    public Task DisposeAsync()
    {
        Scratch.Dispose();
        return Task.CompletedTask;
    }
}

[Collection(nameof(ExecutedNotebook))]
public class NotebookTests(ExecutedNotebook executed)
{
    internal const int ChartCount = 10;

    // The port range 0-0 leaves the choice to the system. Kernels that start together would all find 2048 free.
    private const string StockSpec = """
        {
          "argv": ["dotnet", "tool", "run", "dotnet-interactive", "--", "jupyter", "--default-kernel", "csharp",
                   "--http-local-only", "--http-port-range", "0-0", "{connection_file}"],
          "display_name": ".NET (C#)",
          "language": "C#",
          "env": { "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT": "1" }
        }
        """;

    private static async Task<string> InJupyterAsync(Scratch scratch, string fixture, Func<string, string> editSpec)
    {
        var data = KernelTool.Register(new Checkout(scratch.Folder));
        var spec = Path.Combine(data, "kernels", KernelTool.SpecName, "kernel.json");

        // A test run started in the background inherits an ignored SIGINT, which a kernel under a Jupyter server does
        // not.
        const string HeedingSigint = """["perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", "dotnet" """;
        File.WriteAllText(spec, editSpec(File.ReadAllText(spec)).Replace("[\"dotnet\"", HeedingSigint));
        var start = new ProcessStartInfo(
            "jupyter-nbconvert",
            [
                "--execute",
                "--to",
                "html",
                "--template",
                "basic",
                "--ExecutePreprocessor.timeout=600",
                "--output-dir",
                scratch.Folder,
                fixture + ".ipynb",
            ]
        )
        {
            WorkingDirectory = Path.GetDirectoryName(ExecutedNotebook.Source),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["JUPYTER_PATH"] = data, [Chromium.Variable] = "none" },
        };
        using var jupyter = Process.Start(start);
        var log = await Task.WhenAll(jupyter.StandardOutput.ReadToEndAsync(), jupyter.StandardError.ReadToEndAsync());
        await jupyter.WaitForExitAsync();
        Assert.True(jupyter.ExitCode == 0, log[1]);
        return File.ReadAllText(scratch[fixture + ".html"]);
    }

    internal static async Task<string> RenderAsync(string path)
    {
        using var browser = Chromium.Open(new Uri(path).AbsoluteUri, "--virtual-time-budget=20000");
        return (await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync()))[0];
    }

    internal static void AssertChartsDrawn(string page)
    {
        Assert.Equal(ChartCount, page.AsSpan().Count("class=\"plot-container plotly\""));
        Assert.All(["trace scatter", "trace bars", "trace boxes", "hm\"", "slice\""], kind =>
            Assert.Contains($"<g class=\"{kind}", page)
        );
        Assert.Contains(">Step, 3 in all</text>", page);
        Assert.Contains(">&lt;/script&gt;&lt;b&gt;Bounds&lt;/b&gt;</text>", page);
    }

    [Fact]
    public void EveryDisplayWorksInTheKernel()
    {
        var html = executed
            .Notebook.Outputs.Select(output => NotebookFile.Text(output["data"]?["text/html"]))
            .ToArray();
        Assert.Equal(ChartCount, html.Count(text => text.Contains(ChartHtml.Marker)));
        Assert.Contains(html, text => text.Contains("&lt;b&gt;C&amp;CG&lt;/b&gt;</td>"));
        var printed = string.Concat(executed.Notebook.Outputs.Select(output => NotebookFile.Text(output["text"])));
        Assert.Contains("ξ in ", printed);
        Assert.Contains($"Solvers: {Solver.Highs.Version}, {Solver.Scip.Version}", printed);
        Assert.Contains("Can be interrupted: True", printed);
    }

    [BrowserFact("jupyter-nbconvert", "perl")]
    public async Task InTheStockKernelWithNoPicturesChartsDrawOfflineAndCellsCanBeInterrupted()
    {
        var root = Scratch.Repository.Root;
        var (isRestored, log) = await ChildProcess.RunAsync("dotnet", ["tool", "restore"], root, default);
        Assert.True(isRestored, log);
        using var scratch = new Scratch();
        var html = await InJupyterAsync(scratch, "stock-kernel", _ => StockSpec);
        Assert.Contains("Interrupted: True", html);
        Assert.Contains("<th>Site</th>", html);
        Assert.InRange(html.Length, ChartHtml.PlotlyJs.Length, 2 * ChartHtml.PlotlyJs.Length);

        File.WriteAllText(scratch["page.html"], "<meta charset=\"utf-8\">" + html);
        var page = await RenderAsync(scratch["page.html"]);
        Assert.Contains(">Step, 3 in all</text>", page);
        Assert.Contains("<g class=\"slice\"", page);
    }

    [BrowserFact("jupyter-nbconvert", "perl")]
    public async Task TheKernelOutlivesInterruptsAndAThousandSolves()
    {
        using var scratch = new Scratch();
        var html = await InJupyterAsync(scratch, "interrupt", spec =>
            spec.Replace("\"env\": {", """ "env": { "DOTNET_TieredCompilation": "0", """)
        );
        Assert.Contains("Interrupted: True; this cell too: False", html);
        Assert.Contains("Solves: Cancelled with a plan, Cancelled with a plan", html);
        Assert.Contains("VAE epochs: 3; the GAN goes on: True; generator epochs: 1 2 3 4", html);
        Assert.Contains("Right answers: 1200", html);

        // 10 kB a solve. Tiered compilation is off, since it alone adds 20 MB as code grows hot.
        var growth = Regex.Match(html, @"Growth in MB: (-?\d+)");
        Assert.InRange(int.Parse(growth.Groups[1].Value, CultureInfo.InvariantCulture), int.MinValue, 10);
    }

    [Theory]
    [InlineData("throw new Exception(\"<no luck>\");", "<no luck>")]
    [InlineData("int count = \"three\";", "CS0029")]
    [InlineData("Environment.Exit(7);", "The kernel ended with status 7")]
    public async Task AFailingCellStopsItsNotebookAndFailsTheRun(string code, string cause)
    {
        using var scratch = new Scratch();
        var cells = new[] { "1 + 1", code, "2 + 2" }.Select(source => new { cell_type = "code", source });
        File.WriteAllText(scratch["fails.ipynb"], JsonSerializer.Serialize(new { cells }));
        var (status, _, error) = await scratch.RunAsync("reproduce", "fails", "--out", "out");
        Assert.Equal(1, status);
        Assert.Contains("code cell 2", error);
        Assert.Contains(cause, error);
        Assert.Equal(
            [1, 2, null],
            NotebookFile.Read(scratch["out/fails.ipynb"], "fails").Cells.Select(cell => (int?)cell["execution_count"])
        );
        Assert.Contains("FAILED after", File.ReadAllText(scratch["out/index.html"]));
    }
}
