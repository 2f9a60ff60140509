using ResearchKit.Cli;
using ResearchKit.Studies;

namespace ResearchKit.Workbench.Tests;

public sealed class BenchCommandTests : IDisposable
{
    private static readonly BenchCase[] Cases =
    [
        Case("toy/closes", new(SolveStatus.Optimal, 9.99, 10)),
        Case("toy/stops", new(SolveStatus.LimitReached, 2, double.PositiveInfinity)),
        Case("wrong/optimum", new(SolveStatus.LimitReached, 10.1, 12)),
    ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly StringWriter errors = new();

    public void Dispose()
    {
        folder.Delete(recursive: true);
        errors.Dispose();
    }

    private static BenchCase Case(string name, BenchSolve published) =>
        new(name, (limit, _) => limit is null ? new(SolveStatus.Optimal, 10, 10) : published);

    private Task<int> Bench(params string[] args) =>
        new App([], folder.FullName, TextWriter.Null, errors) { BenchCases = Cases }.InvokeAsync(["bench", .. args]);

    private string[][] Rows() =>
        [.. File.ReadLines(Path.Combine(folder.FullName, "out", "bench.csv")).Select(line => line.Split(','))];

    [Fact]
    public async Task ABaselineThatStopsIsMarkedAndCountsAtTheLimit()
    {
        Assert.Equal(App.Success, await Bench("toy"));
        Assert.Equal(["case", "default_s", "as_published_s", "as_published_finished", "peak_mb"], Rows()[0]);
        Assert.Equal([("toy/closes", "true"), ("toy/stops", "false")], Rows()[1..].Select(row => (row[0], row[3])));
        Assert.Equal("90.000", Rows()[2][2]);
    }

    [Fact]
    public async Task OptimaThatDisagreeFailTheRunAndKeepTheOtherRows()
    {
        Assert.Equal(App.Failure, await Bench());
        Assert.Contains("wrong/optimum failed: The optima disagree", errors.ToString());
        Assert.Equal(3, Rows().Length);
    }

    // This case's pricing MILPs reach HiGHS's debugging line.
    [GnuFact]
    public async Task TheToolPrintsNothingButItsResults()
    {
        var (succeeded, log) = await ChildProcess.RunAsync(
            "dotnet",
            [typeof(App).Assembly.Location, "bench", "zhou/clusters-1", "--limit", "6"],
            folder.FullName,
            default
        );
        Assert.True(succeeded, log);
        Assert.StartsWith($"{string.Join(',', Rows()[0])}\n{string.Join(',', Rows()[1])}\n", log);
        Assert.DoesNotContain("Highs", log);
    }

    [Theory]
    [InlineData("no case or paper 'to'", "to")]
    [InlineData("--limit needs", "--limit", "0")]
    public async Task BadInputIsNamed(string message, params string[] args)
    {
        Assert.Equal(App.BadInput, await Bench(args));
        Assert.Contains(message, errors.ToString());
    }

    private sealed class GnuFactAttribute : FactAttribute
    {
        public GnuFactAttribute() => Skip = NativeOutput.CanDiscard ? null : "This needs the GNU C library.";
    }
}
