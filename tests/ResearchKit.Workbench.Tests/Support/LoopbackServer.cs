using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ResearchKit.Workbench.Tests;

/// <summary>
/// An HTTP server on a free loopback port. It sends the raw answer that a test gives for each path and attempt; for
/// null it stays silent.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();

    public LoopbackServer(Func<string, int, string> answer)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (!stop.IsCancellationRequested)
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stop.Token), answer);
        });
    }

    public Uri Address => new($"http://{listener.LocalEndpoint}/");

    public ConcurrentDictionary<string, int> Requests { get; } = new();

    public static string Answer(string body, int status = 200, int? length = null) =>
        $"HTTP/1.1 {status} Test\r\nContent-Length: {length ?? body.Length}\r\nConnection: close\r\n\r\n{body}";

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    private async Task ServeAsync(TcpClient client, Func<string, int, string> answer)
    {
        using var reader = new StreamReader(client.GetStream());
        var path = (await reader.ReadLineAsync()).Split(' ')[1][1..];
        while (await reader.ReadLineAsync() is { Length: > 0 })
            continue;
        if (answer(path, Requests.AddOrUpdate(path, 1, (_, count) => count + 1)) is { } text)
            await reader.BaseStream.WriteAsync(Encoding.ASCII.GetBytes(text));
        else
            await Task.Delay(Timeout.Infinite, stop.Token);
    }
}
