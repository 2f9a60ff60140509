using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ResearchKit.Workbench.Tests;

/// <summary>A test that is skipped, visibly, where <see cref="SlurmCluster"/> cannot start.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute() => Skip = SlurmCluster.Obstacle;
}

/// <summary>A real one-node Slurm on loopback, with a configuration of its own.</summary>
public sealed class SlurmCluster : IAsyncLifetime
{
    private static readonly string Host = Dns.GetHostName().Split('.')[0];

    private readonly List<Process> daemons = [];
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("slurm-");

    // The daemons listen at the address of the host's name and trust every caller, so that address must be loopback.
    internal static string Obstacle =>
        !OperatingSystem.IsLinux()
        || Daemon("slurmctld") is null
        || Daemon("slurmd") is null
        || Executables.Find("sbatch") is null
            ? "Slurm (slurmctld, slurmd, sbatch) was not found."
        : Address is not { } address || !IPAddress.IsLoopback(address)
            ? "/etc/hosts does not give this host's name a loopback address."
        : null;

    private static IPAddress Address =>
        File.ReadLines("/etc/hosts")
            .Select(line => line.Split('#')[0].Split((char[])null, StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Skip(1).Contains(Dns.GetHostName()))
            .Select(words => IPAddress.Parse(words[0]))
            .FirstOrDefault();

    private string Configuration => Path.Combine(folder.FullName, "slurm.conf");

    public async Task InitializeAsync()
    {
        if (Obstacle is not null)
            return;
        File.WriteAllText(Path.Combine(folder.FullName, "gres.conf"), "Name=gpu File=/dev/null\n");
        var ports = FreePorts();
        File.WriteAllText(
            Configuration,
            $"""
            ClusterName=test
            SlurmctldHost={Host}({Address})
            SlurmctldPort={ports.Controller}
            SlurmdPort={ports.Node}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthType=auth/none
            CredType=cred/none
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            StateSaveLocation={folder.CreateSubdirectory("state").FullName}
            SlurmdSpoolDir={folder.CreateSubdirectory("spool").FullName}
            SlurmctldPidFile={folder.FullName}/slurmctld.pid
            SlurmdPidFile={folder.FullName}/slurmd.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            KillWait=1
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU_Memory
            SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
            SlurmdParameters=config_overrides
            GresTypes=gpu
            NodeName=node NodeAddr={Address} NodeHostname={Host} CPUs=8 RealMemory=32000 Gres=gpu:1
            PartitionName=main Nodes=node Default=YES
            PartitionName=short Nodes=node

            """
        );
        foreach (
            var daemon in (string[][])
                [
                    [Daemon("slurmctld"), "-D"],
                    [Daemon("slurmd"), "-D", "-N", "node"],
                ]
        )
        {
            daemons.Add(Start(folder.FullName, daemon));
            daemons[^1].BeginOutputReadLine();
            daemons[^1].BeginErrorReadLine();
        }
        await UntilAsync(async () => (await RunAsync("sinfo", "--noheader", "--format=%T")).Log.Trim() == "idle");
    }

    public async Task DisposeAsync()
    {
        try
        {
            if (daemons.Count == 0)
                return;
            await RunAsync("scancel", $"--user={Environment.UserName}");
            await DrainAsync();
        }
        finally
        {
            foreach (var daemon in daemons)
            {
                daemon.Kill(entireProcessTree: true);
                daemon.WaitForExit(TimeSpan.FromSeconds(10));
                daemon.Dispose();
            }
            folder.Delete(recursive: true);
        }
    }

    internal static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await holds())
            await Task.Delay(200, limit.Token);
    }

    internal static async Task<(int Status, string Log)> EndAsync(Process process)
    {
        using (process)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
            using var stop = limit.Token.Register(process.Kill);
            var log = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            await process.WaitForExitAsync();
            return (process.ExitCode, string.Concat(log));
        }
    }

    internal Task DrainAsync() => UntilAsync(async () => await RunAsync("squeue", "--noheader") == (0, ""));

    internal Task<(int Status, string Log)> RunAsync(params string[] command) =>
        EndAsync(Start(folder.FullName, command));

    internal Process Start(string workingFolder, string[] command, string gate = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Settings for a real cluster must not reach this one.
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    name.Split('_')[0] is "SLURM" or "SBATCH" or "SQUEUE" or "SCANCEL" or "SINFO"
                )
                .ToArray()
        )
            start.Environment.Remove(name);
        start.Environment["SLURM_CONF"] = Configuration;
        if (gate is not null)
            start.Environment[ToySweep.GateVariable] = gate;
        return Process.Start(start);
    }

    private static string Daemon(string name) =>
        Executables.Find(name) ?? (File.Exists($"/usr/sbin/{name}") ? $"/usr/sbin/{name}" : null);

    private static (int Controller, int Node) FreePorts()
    {
        using TcpListener first = new(Address, 0),
            second = new(Address, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }
}
