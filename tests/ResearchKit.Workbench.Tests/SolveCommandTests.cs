using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit.Workbench.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public SolveCommandTests()
    {
        foreach (
            var file in Directory.GetFiles(
                Path.Combine(Scratch.Repository.Root, "tests", "ResearchKit.Tests", "Fixtures", "smps")
            )
        )
            File.Copy(file, scratch[Path.GetFileName(file)]);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task ItPrintsTheObjectiveAndThePlan()
    {
        var (status, output, _) = await scratch.RunAsync("solve", "farmer.cor");
        Assert.Equal(0, status);
        Assert.Equal(-108390, Objective(output), tolerance: 0.02);
        Assert.Contains("scenarios: all 3", output);
        Assert.Contains("plan: SOWWHEAT = 170, SOWCORN = 80, SOWBEETS = 250", output);
        Assert.DoesNotContain("sample", output);
    }

    [Fact]
    public async Task ItSaysSoWhenThereAreTooManyScenariosToList()
    {
        // With every trade but the quota costing 900 or more, the farmer grows only what is needed. A constant of 0 to
        // 9 is added.
        string[] elements =
        [
            "BUYWHEAT COST 90",
            "BUYCORN COST 90",
            "SELEXTRA COST 90",
            "SELCORN COST 90",
            "SELWHEAT COST 90",
            "RHS COST -",
        ];
        File.WriteAllLines(
            scratch["many.sto"],
            [
                "STOCH",
                "INDEP DISCRETE",
                .. from element in elements from digit in Enumerable.Range(0, 10) select $" {element}{digit} 0.1",
                "ENDATA",
            ]
        );
        var (status, output, _) = await scratch.RunAsync("solve", "farmer.cor", "--stoch", "many.sto");
        Assert.Equal(0, status);
        Assert.Contains("scenarios: 1000 sampled from 1E+06, with seed 0; the result is an estimate", output);
        Assert.Equal((80 * 150) + (80 * 230) + (300 * (260 - (20 * 36))) + 4.5, Objective(output), tolerance: 0.4);
        Assert.Contains("on 1000 new draws, 95% interval", output);
    }

    [Theory]
    [InlineData("LAND      500", "LAND      -1", "status: Infeasible")]
    [InlineData("238", "100", "status: Unbounded")]
    public async Task AProblemWithoutAnOptimumEndsWithStatus1(string from, string to, string line)
    {
        File.WriteAllText(scratch["farmer.cor"], File.ReadAllText(scratch["farmer.cor"]).Replace(from, to));
        var (status, output, _) = await scratch.RunAsync("solve", "farmer.cor");
        Assert.Equal(1, status);
        Assert.Contains(line, output);
        Assert.DoesNotContain("objective:", output);
    }

    [Theory]
    [InlineData("farmer.cor --time-limit 0", 1, "limit")]
    [InlineData("absent.cor", 2, "There is no file")]
    [InlineData(".", 2, "is a folder")]
    [InlineData("farmer.sto", 2, "farmer.sto, line 1: a core file with a section 'STOCH'")]
    [InlineData("farmer.cor --time farmer.sto", 2, "farmer.sto, line 1: a time file has no section")]
    [InlineData("farmer.cor --samples 0", 2, "--samples needs a number")]
    [InlineData("farmer.cor --gap 0,1", 2, "--gap needs a number")]
    public async Task AStopOrBadInputGivesItsStatusAndCause(string line, int expected, string cause)
    {
        var (status, _, error) = await scratch.RunAsync(["solve", .. line.Split(' ')]);
        Assert.Equal(expected, status);
        Assert.Contains(cause, error);
    }

    private static double Objective(string output) =>
        double.Parse(Regex.Match(output, @"(?m)^objective: (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
}
