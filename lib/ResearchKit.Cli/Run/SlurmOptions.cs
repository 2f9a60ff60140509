using System.CommandLine;

namespace ResearchKit.Cli;

/// <summary>The options of <c>run --slurm</c>.</summary>
internal sealed class SlurmOptions
{
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit the unfinished trials as Slurm job arrays, wait, and merge the results.",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Show the first array, and submit and write nothing.",
    };
    private readonly Option<int> tasks = new("--tasks")
    {
        Description = "The most tasks in an array.",
        HelpName = "N",
        DefaultValueFactory = _ => 100,
    };
    private readonly Option<string> template = new("--template")
    {
        Description = "Your copy of the batch script environment/slurm.sh.",
        HelpName = "FILE",
    };

    private readonly (Option<string> Option, string Prefix)[] resources =
    [
        (new("--partition") { Description = "The partition.", HelpName = "NAME" }, "--partition="),
        (
            new("--time") { Description = "A task's time limit, such as 90 (minutes) or 2:00:00.", HelpName = "TIME" },
            "--time="
        ),
        (new("--memory") { Description = "A task's memory, such as 8G. [default: 4G]", HelpName = "SIZE" }, "--mem="),
        (new("--cpus") { Description = "A task's cores. [default: 2]", HelpName = "N" }, "--cpus-per-task="),
        (
            new("--gpus") { Description = "A task's GPUs, such as 1 or a100:1. See --device.", HelpName = "[TYPE:]N" },
            "--gres=gpu:"
        ),
    ];

    public Option[] All => [slurm, .. resources.Select(resource => resource.Option), tasks, template, dryRun];

    /// <summary>Null without <c>--slurm</c>.</summary>
    public SlurmRequest? Read(ParseResult parsed, string workingFolder)
    {
        if (!parsed.GetValue(slurm))
            return Array.Find(All[1..], option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new UsageException($"{stray.Name} needs --slurm.")
                : null;
        if (parsed.GetValue(tasks) < 1)
            throw new UsageException($"--tasks is {parsed.GetValue(tasks)}, but must be at least 1.");
        var given =
            from resource in resources
            let value = parsed.GetValue(resource.Option)
            where value is not null
            select string.IsNullOrWhiteSpace(value)
                ? throw new UsageException($"{resource.Option.Name} needs a value.")
                : resource.Prefix + value;
        return new SlurmRequest(
            Script(parsed.GetValue(template), workingFolder),
            [.. given],
            parsed.GetValue(tasks),
            parsed.GetValue(dryRun)
        );
    }

    private static string Script(string? file, string workingFolder)
    {
        using var stream =
            file is null ? typeof(SlurmOptions).Assembly.GetManifestResourceStream("slurm.sh")!
            : File.Exists(Path.Combine(workingFolder, file)) ? File.OpenRead(Path.Combine(workingFolder, file))
            : throw new UsageException($"--template: there is no file '{file}'.");

        // sbatch refuses a byte-order mark and Windows' line ends.
        var script = TextDecoder.Decode(stream, file ?? "slurm.sh").ReplaceLineEndings("\n").TrimStart();
        return
            script.StartsWith("#!", StringComparison.Ordinal)
            && script.Contains("\"$@\" --shard", StringComparison.Ordinal)
            ? script
            : throw new UsageException(
                $"--template {file} must begin with #! and run \"$@\" --shard i/n, as environment/slurm.sh does."
            );
    }
}
