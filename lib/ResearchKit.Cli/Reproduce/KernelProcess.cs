using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>The kernel, driven by Jupyter's messages on its standard streams: no Python and no open port.</summary>
internal sealed class KernelProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    public KernelProcess(string workingFolder)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        process = ChildProcess.Start(
            new ProcessStartInfo("dotnet", [KernelTool.Program, "stdio"])
            {
                WorkingDirectory = workingFolder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = utf8,
                StandardOutputEncoding = utf8,
                Environment = { [ChartHtml.ServedVariable] = "1" },
            }
        );
        errors = process.StandardError.ReadToEndAsync();
    }

    /// <summary>Runs a cell and yields its messages; the last is the execute_reply.</summary>
    /// <exception cref="IOException">The kernel has died.</exception>
    public async IAsyncEnumerable<(string Type, JsonObject Content)> SubmitAsync(
        string code,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var request = new { header = new { msg_type = "execute_request" }, content = new { code } };
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(request).AsMemory(), cancellation);
        string type;
        do
        {
            var message = await NextAsync(cancellation);
            type = (string)message["msg_type"]!;
            yield return (type, message["content"]!.AsObject());
        } while (type != "execute_reply");
    }

    public void Dispose()
    {
        try
        {
            // The kernel quits when its input ends, which lets its browser clean up.
            process.StandardInput.Close();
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
            var start = line.IndexOf("{\"msg_type\"", StringComparison.Ordinal);
            if (start >= 0)
                return JsonNode.Parse(line[start..])!;
        }
        await process.WaitForExitAsync(cancellation);
        throw new IOException($"The kernel ended with status {process.ExitCode}. {await errors}".Trim());
    }
}
