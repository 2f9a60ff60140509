using System.CommandLine;
using ResearchKit.Notebooks;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary><c>researchkit run</c>.</summary>
internal static class RunCommand
{
    public static Command Create(App app)
    {
        var ids = new Argument<string[]>("ID")
        {
            Description = "An item such as lu-zeng/table-4, or a whole paper such as lu-zeng.",
            Arity = ArgumentArity.OneOrMore,
        };
        var profile = new Option<string>("--profile")
        {
            Description = "The size of the experiments.",
            DefaultValueFactory = _ => "quick",
        };
        profile.AcceptOnlyFromAmong("quick", "paper");
        var output = new Option<string>("--out")
        {
            Description = "The folder for results and trials. [default: out]",
            HelpName = "DIR",
        };
        var publish = new Option<bool>("--publish")
        {
            Description = "Write the results to figures/ instead, with its gallery.",
        };
        var fresh = new Option<bool>("--fresh")
        {
            Description = "Compute again the stored trials that another version of their study made.",
        };
        var device = new Option<string>("--device")
        {
            Description = "Where the scenario generator trains.",
            DefaultValueFactory = _ => "cpu",
        };
        device.AcceptOnlyFromAmong("cpu", "cuda");
        var shard = new Option<string>("--shard")
        {
            Description = "Compute one of n shares of the trials. A run without it then merges them.",
            HelpName = "i/n",
        };
        var list = new Option<string>("--trials")
        {
            Description = "The list that the tasks of a Slurm array share.",
            Hidden = true,
        };
        var slurm = new SlurmOptions();
        var command = new Command("run", "Recompute published tables and figures, resuming from finished trials.")
        {
            ids,
            profile,
            output,
            publish,
            fresh,
            device,
            shard,
            list,
        };
        foreach (var option in slurm.All)
            command.Add(option);
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(async () =>
                {
                    var sweep = new Sweep(
                        app,
                        Items(app, parsed.GetValue(ids)!),
                        Enum.Parse<Profile>(parsed.GetValue(profile)!, ignoreCase: true),
                        parsed.GetValue(device)!,
                        app.OutputFolder(parsed.GetValue(output)),
                        cancellation
                    )
                    {
                        IsFresh = parsed.GetValue(fresh),
                        IsPublished = parsed.GetValue(publish),
                    };
                    var request = slurm.Read(parsed, app.WorkingFolder);
                    if (parsed.GetValue(shard) is not { } share)
                        return parsed.GetValue(list) is null
                            ? await RunAsync(app, sweep, request, parsed.GetValue(publish), cancellation)
                            : throw new UsageException("--trials needs --shard.");
                    if (request is not null || parsed.GetValue(publish))
                        throw new UsageException(
                            "--shard only computes trials, and goes with neither --slurm nor --publish."
                        );
                    var own = ShardRun.Parse(share);
                    sweep.CheckWritable();
                    app.Output.WriteLine(parsed.GetValue(list) is { } path ? own.Run(sweep, path) : own.Run(sweep));
                    return sweep.HasFailed ? App.Failure : App.Success;
                })
        );
        return command;
    }

    private static string[] Items(App app, string[] names)
    {
        var runner = new StudyRunner(app.Studies);
        return
        [
            .. names
                .SelectMany(name =>
                    runner.Match(name) is { Length: > 0 } found
                        ? found
                        : throw new UsageException(
                            $"There is no item or paper '{name}'. The items are: "
                                + $"{string.Join(", ", runner.Ids.DefaultIfEmpty("none"))}."
                        )
                )
                .Distinct(),
        ];
    }

    private static async Task<int> RunAsync(
        App app,
        Sweep sweep,
        SlurmRequest? slurm,
        bool publish,
        CancellationToken cancellation
    )
    {
        var results =
            !publish ? sweep.Output
            : Checkout.Require(app.WorkingFolder) is { IsInstalled: false } clone ? clone.Figures
            : throw new UsageException(
                "--publish rewrites figures/ in a clone of ResearchKit. Change to one, or use --out."
            );
        if (publish && Chromium.Location is null)
            throw new UsageException("--publish needs a Chromium for the pictures. See `researchkit doctor`.");

        // A damaged ledger or an unwritable folder should stop the run before the work, not after it.
        LedgerFile.Read(results);
        if (slurm is { IsDryRun: true })
        {
            new SlurmRun(app, sweep, slurm).Show();
            return sweep.HasFailed ? App.Failure : App.Success;
        }
        Directory.CreateDirectory(results);
        sweep.CheckWritable();

        void Record(string id, RunContext context)
        {
            app.Output.WriteLine(sweep.Runner.Run(id, context, results));
            if (publish)
                Gallery.Write(results, app.Studies);
        }

        var isFinished = slurm is null
            ? sweep.Pass(_ => true, Record) is []
            : await new SlurmRun(app, sweep, slurm).RunAsync(Record, cancellation);
        if (!isFinished || sweep.HasFailed)
            return App.Failure;
        app.Output.WriteLine($"Ledger: {Path.Combine(results, "ledger.csv")}");
        return App.Success;
    }
}
