using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;

namespace ResearchKit.Cli;

/// <summary>
/// A .NET Interactive kernel, driven by JSON lines on its standard streams: no Python and no open port.
/// </summary>
internal sealed class KernelProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;
    private bool ready;

    public KernelProcess(Checkout checkout, string workingFolder)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(
            "dotnet",
            [
                "tool",
                "run",
                "dotnet-interactive",
                "--",
                "stdio",
                "--default-kernel",
                "csharp",
                "--working-dir",
                workingFolder,
            ]
        )
        {
            WorkingDirectory = checkout.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
        };
        foreach (var (name, value) in KernelTool.Variables)
            start.Environment[name] = value;
        process = ChildProcess.Start(start);
        errors = process.StandardError.ReadToEndAsync();
    }

    /// <summary>Runs a cell and yields its events; the last is CommandSucceeded or CommandFailed.</summary>
    /// <exception cref="IOException">The kernel has died.</exception>
    public async IAsyncEnumerable<(string Type, JsonNode Body)> SubmitAsync(
        string code,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        while (!ready)
            ready = (string?)(await NextAsync(cancellation))["eventType"] == "KernelReady";
        var token = Guid.NewGuid().ToString("N");
        var command = new JsonObject
        {
            ["token"] = token,
            ["commandType"] = "SubmitCode",
            ["command"] = new JsonObject { ["code"] = code },
        };
        await process.StandardInput.WriteLineAsync(command.ToJsonString().AsMemory(), cancellation);
        while (true)
        {
            var message = await NextAsync(cancellation);
            var type = (string)message["eventType"]!;
            var isEnd = type is "CommandSucceeded" or "CommandFailed";
            // Directives in a cell run as commands of their own, and end before the cell does.
            if (isEnd && (string?)message["command"]?["token"] != token)
                continue;
            yield return (type, message["event"]!);
            if (isEnd)
                yield break;
        }
    }

    public void Dispose()
    {
        try
        {
            // A kernel that quits lets its browser clean up.
            process.StandardInput.WriteLine("""{"token":"quit","commandType":"Quit","command":{}}""");
        }
        catch (IOException)
        {
            // It has already ended.
        }
        if (!process.WaitForExit(TimeSpan.FromSeconds(2)))
            process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private async Task<JsonNode> NextAsync(CancellationToken cancellation)
    {
        while (await process.StandardOutput.ReadLineAsync(cancellation) is { } line)
        {
            // Native code may write to the same stream, with or without ending its line.
            var start = line.IndexOf("{\"event\"", StringComparison.Ordinal);
            if (start >= 0)
                return JsonNode.Parse(line[start..])!;
        }
        await process.WaitForExitAsync(cancellation);
        throw new IOException($"The kernel ended with status {process.ExitCode}. {await errors}".Trim());
    }
}
