using System.CommandLine;

namespace ResearchKit.Cli;

/// <summary>What <c>run --slurm</c> submits.</summary>
/// <param name="Script">The text of the batch script.</param>
/// <param name="Resources">Options of sbatch.</param>
/// <param name="MostTasks">The largest array.</param>
/// <param name="IsDryRun">Whether it is only shown.</param>
internal sealed record SlurmRequest(string Script, string[] Resources, int MostTasks, bool IsDryRun);
