using ResearchKit.Learning;

namespace ResearchKit.Workbench.Tests;

/// <summary>A test that is skipped, visibly, where a process may not mount a file system of its own.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PrivateMountFactAttribute : FactAttribute
{
    public PrivateMountFactAttribute()
    {
        if (
            Executables.Find("unshare") is null
            || !ChildProcess
                .RunAsync("unshare", [.. Flags, "mount", "-t", "tmpfs", "none", "/mnt"], "/", default)
                .Result.Succeeded
        )
            Skip = "unshare cannot mount a private tmpfs here.";
    }

    internal static string[] Flags => Environment.IsPrivilegedProcess ? ["--mount"] : ["--mount", "--map-root-user"];
}

public sealed class FullDiskTests : IDisposable
{
    internal const string Verb = "save-models";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [PrivateMountFact]
    public async Task AFullDiskFailsTheRunAndLosesNothing()
    {
        // The disk is 512 kB of memory that only this script sees. It fills up after two more trials.
        const string Script = """
            set -e
            mkdir disk
            mount -t tmpfs -o size=512k none disk
            dotnet "$0" run toy/table-1 --out disk/out
            dotnet "$0" save-models disk/out
            cp -r disk/out before
            head -c $((2 * $(getconf PAGESIZE))) /dev/zero >disk/room
            head -c 1048576 /dev/zero >disk/filler || rm disk/room
            dotnet "$0" run sweep toy/table-1 --profile paper --out disk/out 2>run.log || echo "status $?" >>run.log
            head -c 1048576 /dev/zero >disk/more || dotnet "$0" save-models disk/out >save.log
            cp -r disk/out full
            rm disk/filler disk/more
            dotnet "$0" run sweep --out disk/out 2>resumed.log
            cp -r disk/out after
            """;
        var (succeeded, log) = await ChildProcess.RunAsync(
            "unshare",
            [.. PrivateMountFactAttribute.Flags, "sh", "-c", Script, Program.Location],
            scratch.Folder,
            default
        );
        Assert.True(succeeded, log);
        Assert.All(["sweep/table-1 failed: No space left", "toy/table-1 failed: No space left", "status 1"], part =>
            Assert.Contains(part, File.ReadAllText(scratch["run.log"]))
        );
        Assert.Equal(
            3,
            File.ReadLines(scratch["save.log"])
                .Count(line => line.StartsWith("No space left", StringComparison.Ordinal))
        );

        Assert.Empty(scratch.Contents("before").Except(scratch.Contents("full")));
        var kept = scratch.Contents("full").Except(scratch.Contents("before")).ToArray();
        await scratch.RunAsync(ToySweep.Study, "run", "sweep", "--out", "local");
        Assert.NotEmpty(kept);
        Assert.Empty(kept.Except(scratch.Contents("local")));
        Assert.Equal(12 - kept.Length, File.ReadAllLines(scratch["resumed.log"]).Length);
        Assert.Equal(scratch.Contents("local/sweep"), scratch.Contents("after/sweep"));
    }

    /// <summary>Writes one file of each kind of model, and prints why any could not be written.</summary>
    internal static int SaveModels(string folder)
    {
        Action[] saves =
        [
            () => Vae.Load(StoredFormatTests.Fixture("vae-version-1.json")).Save(Path.Combine(folder, "vae.json")),
            () =>
                ScenarioGenerator
                    .Load(StoredFormatTests.Fixture("generator-version-1.json"))
                    .Save(Path.Combine(folder, "generator.json")),
            () =>
                StoredFormatTests
                    .Model(slope: 1)
                    .Write(
                        Path.Combine(folder, "model.lp"),
                        [
                            [0, 1],
                        ]
                    ),
        ];
        foreach (var save in saves)
        {
            if (Record.Exception(save) is { } error)
                Console.WriteLine(error.Message);
        }
        return 0;
    }
}
