using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ResearchKit.Notebooks;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>
/// Runs a sweep in rounds. A pass that computes no trial finds those that can start, and an array computes them. Their
/// results finish some items, and show the next trials of others.
/// </summary>
internal sealed partial class SlurmRun(App app, Sweep sweep, SlurmRequest request)
{
    // The same command gives the same name, and so finds its array again after a lost connection.
    private readonly SlurmQueue queue = new(
        "researchkit-"
            + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', sweep.Arguments))))[
                ..12
            ],
        app.WorkingFolder,
        app.Error
    );

    private static string[] ThisProgram =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Assembly.GetEntryAssembly()!.Location]
            : [Environment.ProcessPath!];

    /// <summary>Prints the first round.</summary>
    public void Show()
    {
        var trials = sweep.Pass(_ => false);
        if (trials.Length == 0)
        {
            app.Output.WriteLine("There is no trial to submit.");
            return;
        }
        app.Output.WriteLine($"Would submit {Summary(trials)}. Trials that wait for these follow in later arrays.\n");
        app.Output.WriteLine(string.Join(' ', queue.Submission(Arguments(NewFolder(), trials)).Select(Quoted)) + "\n");
        app.Output.Write(request.Script);
    }

    /// <summary>Records each item whose trials are all finished, and returns whether every trial is.</summary>
    public async Task<bool> RunAsync(Action<string, RunContext> record, CancellationToken cancellation)
    {
        if (Executables.Find("sbatch") is null)
            throw new UsageException(
                "--slurm needs sbatch on the PATH. Run this on a cluster's login node, or use --shard or --dry-run."
            );
        if (sweep.Output.Contains('\\'))
            throw new UsageException(
                $"Slurm cannot write its logs under {sweep.Output}, since it drops backslashes. "
                    + "Name another folder with --out."
            );
        if (await queue.TasksAsync() is not [])
        {
            app.Error.WriteLine("Waiting for the array that this command submitted before.");
            await WaitAsync(cancellation);
        }

        Dictionary<string, string> logs = [];
        while (true)
        {
            // A trial that failed, ran out of time or was cancelled would most likely do so again.
            var awaited = sweep.Pass(_ => false, record);
            var trials = Array.FindAll(awaited, trial => !logs.ContainsKey(trial.Name));
            if (trials.Length == 0)
            {
                foreach (var task in awaited.GroupBy(trial => logs[trial.Name]))
                    app.Error.WriteLine(
                        "Unfinished trials of "
                            + $"{string.Join(", ", task.Select(trial => trial.Item).Distinct())}: {task.Count()}. "
                            + $"See {task.Key}"
                    );
                if (awaited.Length > 0)
                    app.Error.WriteLine(
                        "Finished trials are kept. Run this again to submit the rest, with more --time or "
                            + "--memory if they ran out."
                    );
                return awaited.Length == 0;
            }

            var folder = NewFolder();
            AtomicFile.Write(Path.Combine(folder, "job.sh"), request.Script);
            ShardRun.WriteList(Path.Combine(folder, "trials.txt"), trials);
            app.Error.WriteLine(
                $"Job {await queue.SubmitAsync(Arguments(folder, trials))}: {Summary(trials)}. Logs: {folder}"
            );
            foreach (var (index, trial) in trials.Index())
                logs[trial.Name] = Path.Combine(folder, $"task-{ShardRun.OfListed(index, TaskCount(trials))}.log");
            await WaitAsync(cancellation);
        }
    }

    private static string Quoted(string word) => PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''")}'";

    private async Task WaitAsync(CancellationToken cancellation)
    {
        await queue.WaitAsync(cancellation);
        // NFS remembers that a file was absent until its folder is opened again.
        _ = Directory.GetDirectories(sweep.Output);
        if (Directory.Exists(sweep.TrialFolder))
            _ = Directory.GetDirectories(sweep.TrialFolder, "*", SearchOption.AllDirectories);
    }

    private int TaskCount(AwaitedTrial[] trials) => Math.Min(trials.Length, request.MostTasks);

    private string Summary(AwaitedTrial[] trials)
    {
        var kinds = trials
            .CountBy(trial => trial.Name[..trial.Name.LastIndexOf('/')])
            .Select(kind => $"{kind.Value} × {kind.Key}");
        return $"{string.Join(", ", kinds)} as tasks 1-{TaskCount(trials)}";
    }

    private string NewFolder() =>
        Path.Combine(
            sweep.Output,
            "slurm",
            FormattableString.Invariant(
                $"{DateTime.Now:yyyyMMdd-HHmmss}-{Random.Shared.GetHexString(4, lowercase: true)}"
            )
        );

    private string[] Arguments(string folder, AwaitedTrial[] trials) =>
        [
            $"--array=1-{TaskCount(trials)}",
            $"--output={Path.Combine(folder.Replace("%", "%%"), "task-%a.log")}",
            .. request.Resources,
            Path.Combine(folder, "job.sh"),
            .. ThisProgram,
            .. sweep.Arguments,
            "--trials",
            Path.Combine(folder, "trials.txt"),
        ];

    [GeneratedRegex(@"^[A-Za-z0-9_./:=%,-]+\z")]
    private static partial Regex PlainWord();
}
