using System.Diagnostics;
using System.Globalization;

namespace ResearchKit.Workbench.Tests;

public sealed class SlurmTests(SlurmCluster cluster) : IClassFixture<SlurmCluster>, IDisposable
{
    private readonly Scratch scratch = new();

    private string Gate => Directory.CreateDirectory(scratch["gate"]).FullName;

    public void Dispose() => scratch.Dispose();

    [SlurmFact]
    public async Task AKilledTaskIsResubmittedAloneAndTheResultsEqualALocalRuns()
    {
        const string Folder = "Ann's \"100%a\" $(touch ran) `x`; ξ";
        var run = Start("--out", Folder);
        using (var task = Process.GetProcessById((await AtGateAsync(1))[0]))
            task.Kill();
        var (status, log) = await SlurmCluster.EndAsync(run);
        Assert.True(status == 1, log);
        Assert.Contains("4 × sweep/first as tasks 1-4", log);
        Assert.Contains("3 × sweep/second as tasks 1-3", log);
        Assert.Contains(
            "sweep/first 3",
            File.ReadAllText(
                log.Split('\n').Single(line => line.StartsWith("Unfinished", StringComparison.Ordinal)).Split("See ")[1]
            )
        );
        Assert.False(File.Exists(scratch[$"{Folder}/ledger.csv"]));

        // A site's own template, as Notepad saves it.
        var template = File.ReadAllText(Path.Combine(Scratch.Repository.Root, "environment", "slurm.sh"));
        File.WriteAllText(
            scratch["my job.sh"],
            template.Replace("set -e", "set -e\nscontrol show job \"$SLURM_JOB_ID\"").ReplaceLineEndings("\r\n"),
            System.Text.Encoding.UTF8
        );
        File.WriteAllText(Path.Combine(Gate, "go"), "");
        (status, log) = await SlurmCluster.EndAsync(
            Start(
                "--out",
                Folder,
                "--template",
                "my job.sh",
                "--partition",
                "short",
                "--time",
                "7",
                "--memory",
                "300M",
                "--cpus",
                "1",
                "--gpus",
                "1"
            )
        );
        Assert.True(status == 0, log);
        Assert.Contains("1 × sweep/first as tasks 1-1", log);
        Assert.DoesNotContain("sweep/inner", log);
        var job = File.ReadAllText(Path.Combine(log.Split("Logs: ")[1].Split('\n')[0], "task-1.log"));
        Assert.All(["Partition=short", "TimeLimit=00:07:00", "MinMemoryNode=300M", "CPUs/Task=1", "gpu:1"], asked =>
            Assert.Contains(asked, job)
        );
        await AssertEqualsLocalAsync(Folder);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "ran", SearchOption.AllDirectories));
    }

    [SlurmFact]
    public async Task TwoTasksGivenTheSameTrialLeaveOneWholeResult()
    {
        string[] submit =
        [
            "sbatch",
            "--array=1",
            Path.Combine(Scratch.Repository.Root, "environment", "slurm.sh"),
            "dotnet",
            Program.Location,
            "run",
            "sweep",
        ];
        for (var i = 0; i < 2; i++)
            Assert.Equal(0, (await SlurmCluster.EndAsync(cluster.Start(scratch.Folder, submit, Gate))).Status);
        await AtGateAsync(2);
        File.WriteAllText(Path.Combine(Gate, "go"), "");
        await cluster.DrainAsync();
        Assert.Equal(
            [true, true],
            Directory
                .GetFiles(scratch.Folder, "slurm-*.out")
                .Select(log =>
                    File.ReadAllText(log).EndsWith("awaited from other shards: 0.\n", StringComparison.Ordinal)
                )
        );
        Assert.Empty((await scratch.RunAsync(ToySweep.Study, "run", "sweep")).Error);
        await AssertEqualsLocalAsync("out");
    }

    [SlurmFact]
    public async Task AfterALostConnectionTheRunFindsItsArrayAndAnInterruptCancelsIt()
    {
        using (var lost = Start("--tasks", "1"))
        {
            await AtGateAsync(1);
            lost.Kill();
        }
        var run = Start();
        Assert.Contains("submitted before", await run.StandardError.ReadLineAsync());
        await cluster.RunAsync("sh", "-c", $"kill -TERM {run.Id}");
        var (status, log) = await SlurmCluster.EndAsync(run);
        Assert.Equal(1, status);
        Assert.Contains("The job is cancelled", log);
        await cluster.DrainAsync();
        Assert.Single(Directory.GetDirectories(scratch["out/slurm"]));
        Assert.Contains("sweep/first 3", (await scratch.RunAsync(ToySweep.Study, "run", "sweep")).Error);
        await AssertEqualsLocalAsync("out");
    }

    [SlurmFact]
    public async Task AnOptionsTextReachesSlurmAsText()
    {
        var (status, log) = await SlurmCluster.EndAsync(Start("--partition", "big one\ntouch ran"));
        Assert.Equal(2, status);
        Assert.Contains("invalid partition specified: big one", log);
        Assert.DoesNotContain(Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories), file =>
            File.ReadAllText(file).Contains("touch") || Path.GetFileName(file) == "ran"
        );
    }

    private Process Start(params string[] options) =>
        cluster.Start(scratch.Folder, ["dotnet", Program.Location, "run", "sweep", "--slurm", .. options], Gate);

    /// <summary>The processes that are halfway through the gated trial.</summary>
    private async Task<int[]> AtGateAsync(int count)
    {
        await SlurmCluster.UntilAsync(() => Task.FromResult(Directory.GetFiles(Gate).Length == count));
        return Array.ConvertAll(Directory.GetFiles(Gate), file =>
            int.Parse(Path.GetFileName(file), CultureInfo.InvariantCulture)
        );
    }

    private async Task AssertEqualsLocalAsync(string folder)
    {
        Assert.Equal(0, (await scratch.RunAsync(ToySweep.Study, "run", "sweep", "--out", "local")).Status);
        Assert.Equal(scratch.Contents("local"), scratch.Contents(folder));
    }
}
