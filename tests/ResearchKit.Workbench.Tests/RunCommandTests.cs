using System.Diagnostics;

namespace ResearchKit.Workbench.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task WritesATableAndALedgerThatSpreadsheetsReadAsText()
    {
        Assert.Equal(0, (await scratch.RunAsync("run", "toy/table-1", "--profile", "paper")).Status);
        Assert.StartsWith("name,value\n'=1+1,-0.5\n", File.ReadAllText(scratch["out/toy/table-1.csv"]));
        Assert.Equal(
            [
                "item,claim,published,ours,data,profile,verdict,note",
                "toy/table-1,\"Last square, |I| = 4\",16.05,16,published,reduced (4 of 50 "
                    + "seeds),reproduced,tolerance 0.5%",
                "toy/table-1,'-First square,2,1,stand-in,paper,differs,\"tolerance 0.5; a misprint\"",
            ],
            File.ReadAllLines(scratch["out/ledger.csv"])
        );
    }

    [Fact]
    public async Task MergesItemsIntoTheLedgerAndSharesTheirTrials()
    {
        await scratch.RunAsync("run", "toy/table-1");
        var before = LedgerFile.Read(scratch["out"]);
        Assert.DoesNotContain("toy/square", (await scratch.RunAsync("run", "toy/figure-1")).Error);
        Assert.Equal(before, LedgerFile.Read(scratch["out"])[..2]);

        await scratch.RunAsync("run", "toy/table-1", "--profile", "paper");
        Assert.Equal(
            [("toy/table-1", "reduced (4 of 50 seeds)"), ("toy/table-1", "paper"), ("toy/figure-1", "quick")],
            LedgerFile.Read(scratch["out"]).Select(row => (row.Item, row.Profile))
        );
    }

    [Fact]
    public async Task TrialsOfAnotherVersionAreReadUntilARunIsFresh()
    {
        var other = new RunContext(
            Profile.Quick,
            new TrialStore(scratch["out/trials"]) { Version = 7 },
            _ => { },
            default
        );
        ToyStudy.Study.Items[0].Run(other);
        var read = (await scratch.RunAsync("run", "toy/table-1")).Error;
        Assert.Contains("made by version 7", read);
        Assert.DoesNotContain("Seed =", read);

        var error = new StringWriter();
        var app = new App([ToyStudy.Study], scratch.Folder, TextWriter.Null, error);
        var publishing = new Sweep(app, ["toy/table-1"], Profile.Quick, "cpu", scratch["out"], default)
        {
            IsPublished = true,
        };
        publishing.Pass(_ => true);
        Assert.True(publishing.HasFailed);
        Assert.Contains("--fresh", error.ToString());

        Assert.Contains("Seed = 1", (await scratch.RunAsync("run", "toy/table-1", "--fresh")).Error);
        Assert.Empty((await scratch.RunAsync("run", "toy/table-1")).Error);
    }

    [Fact]
    public async Task AKilledRunResumesWhereItWas()
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(Program).Assembly.Location, "run", "toy/table-1", "--out", scratch["killed"]]
        )
        {
            RedirectStandardError = true,
        };
        start.Environment[ToyStudy.HangVariable] = "3";
        using (var run = Process.Start(start))
        {
            while (await run.StandardError.ReadLineAsync() is { } line && !line.Contains("Seed = 3"))
                continue;
            run.Kill();
            await run.WaitForExitAsync();
        }
        Assert.False(File.Exists(scratch["killed/ledger.csv"]));

        var (status, _, log) = await scratch.RunAsync("run", "toy/table-1", "--out", "killed");
        Assert.Equal(0, status);
        Assert.Equal(
            ["toy/square Setting { Seed = 3 }", "toy/square Setting { Seed = 4 }"],
            log.Trim().Split(Environment.NewLine)
        );
        await scratch.RunAsync("run", "toy/table-1", "--out", "whole");
        Assert.Equal(File.ReadAllText(scratch["whole/ledger.csv"]), File.ReadAllText(scratch["killed/ledger.csv"]));
    }

    [Fact]
    public async Task ALedgerThatIsCutShortIsRefusedOrKeepsOnlyWholeRows()
    {
        await scratch.RunAsync("run", "toy/table-1");
        var (whole, rows) = (File.ReadAllText(scratch["out/ledger.csv"]), LedgerFile.Read(scratch["out"]));
        foreach (var cut in Enumerable.Range(0, whole.Length).Select(length => whole[..length]))
        {
            File.WriteAllText(scratch["out/ledger.csv"], cut);
            if (cut.AsSpan().Count('\n') is > 0 and var lines && cut.EndsWith('\n'))
                Assert.Equal(rows[..(lines - 1)], LedgerFile.Read(scratch["out"]));
            else
                Assert.Contains(
                    "ledger.csv seems cut short",
                    Assert.Throws<InvalidDataException>(() => LedgerFile.Read(scratch["out"])).Message
                );
        }

        File.Delete(scratch["out/ledger.csv"]);
        Assert.Empty((await scratch.RunAsync("run", "toy/table-1")).Error);
        Assert.Equal(whole, File.ReadAllText(scratch["out/ledger.csv"]));
    }

    [Fact]
    public async Task AFailingItemDoesNotStopTheOthers()
    {
        var study = ToyStudy.Study with
        {
            Items =
            [
                new("table-0", "Fails", _ => throw new InvalidOperationException("no luck")),
                ToyStudy.Study.Items[0],
            ],
        };
        var (status, _, error) = await scratch.RunAsync(study, "run", "toy");
        Assert.Equal(1, status);
        Assert.Contains("no luck", error);
        Assert.Equal(["toy/table-1", "toy/table-1"], LedgerFile.Read(scratch["out"]).Select(row => row.Item));
    }

    [BrowserFact]
    public async Task OnlyPublishWritesFigures()
    {
        File.WriteAllText(scratch["ResearchKit.sln"], "");
        Assert.Equal(2, (await scratch.RunAsync("run", "toy", "--out", "figures")).Status);
        Assert.Equal(0, (await scratch.RunAsync("run", "toy", "--publish")).Status);
        Assert.Equal(
            ["README.md", "figure-1.csv", "figure-1.png", "ledger.csv", "table-1.csv"],
            Directory
                .GetFiles(scratch["figures"], "*", SearchOption.AllDirectories)
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal(4, Directory.GetFiles(scratch["out/trials/toy/square"]).Length);
        var gallery = File.ReadAllText(scratch["figures/README.md"]);
        Assert.Contains(@"## A \<toy\> paper", gallery);
        Assert.Contains(@"| Last square, \|I\| = 4 | 16.05 | 16 |", gallery);
        Assert.Contains("![toy/figure-1](toy/figure-1.png)", gallery);
    }
}
