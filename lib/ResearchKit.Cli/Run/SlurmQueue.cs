using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ResearchKit.Cli;

/// <summary>The user's Slurm jobs of one name.</summary>
internal sealed partial class SlurmQueue(string name, string workingFolder, TextWriter log)
{
    private const int MostFailedPolls = 20;

    public string[] Submission(IEnumerable<string> arguments) =>
        ["sbatch", "--parsable", $"--job-name={name}", .. arguments];

    /// <summary>Returns the job's id.</summary>
    public async Task<string> SubmitAsync(IEnumerable<string> arguments)
    {
        var (succeeded, output) = await RunAsync(Submission(arguments));
        return succeeded ? JobId().Match(output).Value : throw new UsageException($"Slurm refused the job. {output}");
    }

    /// <summary>Each task that waits or runs, with Slurm's reason for holding it back, or <c>None</c>.</summary>
    public async Task<string[]> TasksAsync()
    {
        // The marker tells tasks from warnings.
        const string Marker = "task=";
        var (succeeded, output) = await RunAsync([
            "squeue",
            "--noheader",
            "--all",
            "--array",
            $"--format={Marker}%r",
            .. Filter(),
        ]);
        return succeeded
            ?
            [
                .. output
                    .Split('\n', StringSplitOptions.TrimEntries)
                    .Where(line => line.StartsWith(Marker, StringComparison.Ordinal))
                    .Select(line => line[Marker.Length..]),
            ]
            : throw new IOException($"Slurm's queue could not be read. {output}");
    }

    /// <summary>Waits until no task is left. An interrupt cancels them.</summary>
    public async Task WaitAsync(CancellationToken cancellation)
    {
        var (clock, shown, failures) = (Stopwatch.StartNew(), "", 0);
        try
        {
            while (true)
            {
                // A controller serves many users, so a long job is asked about rarely.
                await Task.Delay(
                    TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 10, 1, 60)),
                    cancellation
                );
                try
                {
                    var left = await TasksAsync();
                    if (left.Length == 0)
                        return;
                    var reasons = left.Except(["None"]).Order().Select(reason => $"; waiting: {reason}");
                    var state = $"Tasks left: {left.Length}{string.Concat(reasons)}";
                    if (state != shown)
                        log.WriteLine(state);
                    (shown, failures) = (state, 0);
                }
                catch (IOException error) when (++failures < MostFailedPolls)
                {
                    log.WriteLine($"{error.Message} Trying again.");
                }
            }
        }
        catch (OperationCanceledException)
        {
            var (succeeded, output) = await RunAsync(["scancel", .. Filter()]);
            log.WriteLine(succeeded ? "The job is cancelled." : $"The job {name} could not be cancelled. {output}");
            throw;
        }
    }

    private string[] Filter() => [$"--name={name}", $"--user={Environment.UserName}"];

    // Never cut short: a submission might go through unseen.
    private Task<(bool Succeeded, string Output)> RunAsync(string[] command) =>
        ChildProcess.RunAsync(command[0], command[1..], workingFolder, CancellationToken.None);

    [GeneratedRegex(@"^\d+", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
