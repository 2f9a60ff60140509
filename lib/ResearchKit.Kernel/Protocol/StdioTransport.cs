using System.Text.Json;
using System.Text.Json.Nodes;

namespace ResearchKit.Jupyter;

/// <summary>
/// The same messages as lines of JSON on the standard streams, for <c>reproduce</c>: it opens no port, and the kernel
/// ends with the program that started it.
/// </summary>
internal sealed class StdioTransport : ITransport
{
    private readonly StreamWriter output = new(Console.OpenStandardOutput()) { AutoFlush = true };
    private readonly Lock gate = new();

    public Task ListenAsync(Action<Message> receive) =>
        Task.Factory.StartNew(
            () =>
            {
                using var input = new StreamReader(Console.OpenStandardInput());
                while (input.ReadLine() is { } line)
                {
                    var request = JsonNode.Parse(line)!;
                    receive(
                        new Message(
                            MessageChannel.Shell,
                            request["header"]!.AsObject(),
                            [],
                            request["content"]!.AsObject()
                        )
                    );
                }
            },
            TaskCreationOptions.LongRunning
        );

    public void Send(Message message)
    {
        var line = JsonSerializer.Serialize(new { msg_type = message.Type, content = message.Content });
        lock (gate)
            output.WriteLine(line);
    }

    public void Dispose()
    {
        // Every line has been flushed, and a running cell may still write.
    }
}
