using ResearchKit.Studies.Zhou;

namespace ResearchKit.Workbench.Tests;

public sealed class SpreadingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(20)]
    public async Task TwoWavesOfShardsComputeEveryTrialOnceAndEqualALocalRun(int count)
    {
        var local = await scratch.RunAsync(ToySweep.Study, "run", "sweep", "--out", "local");
        List<string[]> logs = [];
        foreach (var i in Enumerable.Range(0, 2 * count))
        {
            var (status, _, log) = await scratch.RunAsync(
                ToySweep.Study,
                "run",
                "sweep",
                "--shard",
                $"{(i % count) + 1}/{count}"
            );
            Assert.Equal(0, status);
            logs.Add(Lines(log));
        }
        Assert.Equal(Lines(local.Error).Order(), logs.SelectMany(log => log).Order());
        Assert.Equal(count == 1, logs.Count(log => log.Length > 0) == 1);
        Assert.Equal([scratch["out/trials"]], Directory.GetFileSystemEntries(scratch["out"]));
        Assert.Empty((await scratch.RunAsync(ToySweep.Study, "run", "sweep")).Error);
        Assert.Equal(scratch.Contents("local"), scratch.Contents("out"));
    }

    [Fact]
    public async Task ADryRunShowsOnlyUnfinishedTrialsAndWritesNothing()
    {
        string[] dryRun =
        [
            "run",
            "sweep",
            "--slurm",
            "--dry-run",
            "--partition",
            "Ann's $HOME",
            "--gpus",
            "a100:2",
            "--device",
            "cuda",
            "--tasks",
            "3",
        ];
        var (status, output, _) = await scratch.RunAsync(ToySweep.Study, dryRun);
        Assert.Equal(0, status);
        Assert.All(
            [
                "4 × sweep/first as tasks 1-3",
                "--array=1-3",
                @"'--partition=Ann'\''s $HOME' --gres=gpu:a100:2",
                "--device cuda",
                "#!/bin/sh",
            ],
            part => Assert.Contains(part, output)
        );
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));

        await scratch.RunAsync(ToySweep.Study, "run", "sweep", "--device", "cuda");
        Assert.Contains(",cuda", File.ReadAllText(scratch["out/sweep/table-1.csv"]));
        Assert.Contains("no trial to submit", (await scratch.RunAsync(ToySweep.Study, dryRun)).Output);
        File.WriteAllText(Directory.GetFiles(scratch["out/trials/sweep/second"])[0], "{\"format\":1,");
        Assert.Contains(
            "submit 1 × sweep/second as tasks 1-1",
            (await scratch.RunAsync(ToySweep.Study, dryRun)).Output
        );
    }

    [Fact]
    public async Task TheSameSweepSpelledOtherwiseHasTheSameJobName()
    {
        async Task<string> NameAsync(params string[] words) =>
            (
                await scratch.RunAsync(
                    StudyRegistry.All.Single(study => study.Id == "zhou"),
                    ["run", .. words, "--slurm", "--dry-run"]
                )
            )
                .Output.Split(' ')
                .Single(word => word.StartsWith("--job-name=", StringComparison.Ordinal));
        var name = await NameAsync("zhou/table-3", "zhou/figure-10", "--out", "a");
        Assert.Equal(name, await NameAsync("zhou/figure-10", "zhou/table-3", "--out", "a/"));
        Assert.NotEqual(name, await NameAsync("zhou/figure-10", "zhou/table-3", "--out", "b"));
    }

    // The counts are the papers' rows, seeds and instances.
    [Theory]
    [InlineData("lu-zeng/table-1", "32 × lu-zeng/oracle")]
    [InlineData("lu-zeng/table-2", "12 × lu-zeng/row")]
    [InlineData("brenner/figure-3", "20 × brenner/production")]
    [InlineData("brenner/table-5", "40 × brenner/power")]
    [InlineData("zhao-you/figure-5", "30 × zhao-you/missing-data")]
    [InlineData("zhou/table-5", "100 × zhou/solve")]
    [InlineData("zhou/figure-11", "54 × zhou/base")]
    public async Task APapersSweepFillsTheFirstArray(string item, string trials) =>
        Assert.Contains($"submit {trials} as", await DryRunAsync(item));

    [Fact]
    public async Task TheGeneratorsExamplesComeBeforeItsTraining() =>
        Assert.Contains(
            $"submit {TrainingExperiment.Of(Profile.Paper).Instances} × zhou/examples as",
            await DryRunAsync("zhou/figure-7")
        );

    private static string[] Lines(string log) => log.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    private async Task<string> DryRunAsync(string item) =>
        (
            await scratch.RunAsync(
                StudyRegistry.All.Single(study => study.Id == item.Split('/')[0]),
                "run",
                item,
                "--profile",
                "paper",
                "--slurm",
                "--dry-run"
            )
        ).Output;
}
