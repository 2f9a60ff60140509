namespace ResearchKit.Workbench.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("run", "run")]
    [InlineData("run toy/table", "The items are: toy/table-1, toy/figure-1")]
    [InlineData("run toy --profile huge", "huge")]
    [InlineData("run toy --out broken.ipynb", "is a file")]
    [InlineData("run toy --out .", "ledger.csv, line 1: there is no column 'item'")]
    [InlineData("run toy --shard 0/4", "i from 1 to n")]
    [InlineData("run toy --shard 5/4", "i from 1 to n")]
    [InlineData("run toy --shard 2", "such as 3/10")]
    [InlineData("run toy --shard 1/2 --slurm", "neither --slurm nor --publish")]
    [InlineData("run toy --partition short", "--partition needs --slurm")]
    [InlineData("run toy --dry-run", "--dry-run needs --slurm")]
    [InlineData("run toy --slurm --tasks 0", "at least 1")]
    [InlineData("run toy --slurm --template absent.sh", "no file 'absent.sh'")]
    [InlineData("run toy --slurm --template ledger.csv", "must begin with #!")]
    [InlineData("reproduce absent", "no notebook at 'absent'")]
    [InlineData("reproduce broken", "broken.ipynb, line 2")]
    [InlineData("reproduce python.ipynb", "python3")]
    [InlineData("reproduce empty --out .", "would overwrite")]
    public async Task BadInputEndsWithStatus2AndItsCause(string line, string cause)
    {
        File.WriteAllText(scratch["ledger.csv"], "mine\n");
        File.WriteAllText(scratch["broken.ipynb"], "{\n?");
        File.WriteAllText(scratch["empty.ipynb"], """{"cells":[]}""");
        File.WriteAllText(scratch["python.ipynb"], """{"cells":[],"metadata":{"kernelspec":{"name":"python3"}}}""");
        var (status, _, error) = await scratch.RunAsync(line.Split(' '));
        Assert.Equal(2, status);
        Assert.Contains(cause, error);
    }

    [Fact]
    public async Task DoctorReportsEachPart()
    {
        var (status, output, _) = await scratch.RunAsync("doctor");
        Assert.True(status == 0, output);
        Assert.All(["HiGHS", "SCIP", "Gurobi", "Torch", "Kernel", "Jupyter", "Browser", "Data"], part =>
            Assert.Matches($"(?m)^{part} +(ok|absent) ", output)
        );
        Assert.Matches(@"(?m)^HiGHS +ok +\d+\.\d+\.\d+ at .*highs", output);
    }

    [Fact]
    public void TheKernelSpecStartsOurKernelAndCarriesPlotly()
    {
        var folder = Path.Combine(KernelTool.Register(new Checkout(scratch.Folder)), "kernels", ".net-csharp");
        var spec = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "kernel.json")));
        Assert.Equal(KernelTool.Program, (string)spec["argv"][1]);
        Assert.Equal("message", (string)spec["interrupt_mode"]);
        Assert.Contains("newPlot", File.ReadAllText(Path.Combine(folder, "plotly.min.js")));
    }

    [Fact]
    public void LabServesTheWholeCloneUnlessTheUserNamesAPlace()
    {
        string[] Arguments(params string[] options) =>
            LabCommand.WithStartPage(options, "jupyter-lab", Scratch.Repository);
        Assert.Contains($"--notebook-dir={Scratch.Repository.Root}", Arguments("--port", "8899"));
        Assert.Equal(["--notebook-dir=.."], Arguments("--notebook-dir=.."));
        Assert.Equal(["tour.ipynb"], Arguments("tour.ipynb"));
    }
}
