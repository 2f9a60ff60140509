using System.ComponentModel;
using System.Diagnostics;

namespace ResearchKit.Cli;

/// <summary>Starts other programs, never through a shell.</summary>
internal static class ChildProcess
{
    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"{start.FileName} could not be started. Is it installed and on the PATH?", error);
        }
    }

    /// <summary>Runs a program to its end, and returns whether it succeeded and what it printed.</summary>
    public static async Task<(bool Succeeded, string Output)> RunAsync(
        string program,
        string[] arguments,
        string folder,
        CancellationToken cancellation
    )
    {
        using var process = Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var output = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancellation),
            process.StandardError.ReadToEndAsync(cancellation)
        );
        await process.WaitForExitAsync(cancellation);
        return (process.ExitCode == 0, string.Concat(output).Trim());
    }
}
