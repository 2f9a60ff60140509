using System.Text;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace ResearchKit.Jupyter;

/// <summary>Turns a cell's events, from any thread, into Jupyter's output messages.</summary>
/// <param name="executionCount">The number that is shown beside the cell.</param>
/// <param name="broadcast">Sends a message, given its type and content.</param>
internal sealed class CellOutputs(int executionCount, Action<string, JsonObject> broadcast) : IDisposable
{
    // Jupyter drops outputs beyond a thousand messages a second, so printed text is gathered for this long.
    private static readonly TimeSpan Gathering = TimeSpan.FromSeconds(0.05);

    private readonly Lock gate = new();
    private readonly StringBuilder gathered = new();
    private string gatheredStream = "";

    public void Announce(string code) =>
        Send("execute_input", new() { ["code"] = code, ["execution_count"] = executionCount });

    public void Show(KernelEvent happened)
    {
        switch (happened)
        {
            case StandardOutputValueProduced printed:
                Print("stdout", Text(printed));
                break;
            case StandardErrorValueProduced printed:
                Print("stderr", Text(printed));
                break;
            case ReturnValueProduced { Value: DisplayedValue }:
                // The cell ends in a call of Display, which has shown its value already.
                break;
            case ReturnValueProduced returned when Content(returned) is { } content:
                content["execution_count"] = executionCount;
                Send("execute_result", content);
                break;
            case DisplayEvent shown when Content(shown) is { } content:
                if (shown.ValueId is not null)
                    content["transient"] = new JsonObject { ["display_id"] = shown.ValueId };
                Send(shown is DisplayedValueUpdated ? "update_display_data" : "display_data", content);
                break;
        }
    }

    public void Warn(string text) => Print("stderr", text);

    public void Fail(CellError error) => Send("error", error.ToOutput());

    public void Dispose() => Flush();

    private static string Text(DisplayEvent printed) =>
        string.Concat(printed.FormattedValues.Select(format => format.Value));

    /// <summary>The value in each of its formats, or null if it has none to show.</summary>
    private static JsonObject? Content(DisplayEvent shown)
    {
        var data = new JsonObject();
        foreach (
            var format in shown.FormattedValues.Where(format => format is { SuppressDisplay: false, Value.Length: > 0 })
        )
            data[format.MimeType] = Payload(format.MimeType, format.Value);
        return data.Count == 0 ? null : new() { ["data"] = data, ["metadata"] = new JsonObject() };
    }

    // The protocol wants JSON as itself, not inside a string.
    private static JsonNode? Payload(string mimeType, string value)
    {
        try
        {
            return mimeType.EndsWith("json", StringComparison.Ordinal) ? JsonNode.Parse(value) : value;
        }
        catch (System.Text.Json.JsonException)
        {
            return value;
        }
    }

    private void Print(string stream, string text)
    {
        lock (gate)
        {
            if (stream != gatheredStream)
                Flush();
            if (gathered.Length == 0)
                _ = FlushSoonAsync();
            gatheredStream = stream;
            gathered.Append(text);
        }
    }

    private void Send(string type, JsonObject content)
    {
        lock (gate)
        {
            Flush();
            broadcast(type, content);
        }
    }

    private async Task FlushSoonAsync()
    {
        await Task.Delay(Gathering).ConfigureAwait(false);
        Flush();
    }

    private void Flush()
    {
        lock (gate)
        {
            if (gathered.Length > 0)
                broadcast("stream", new() { ["name"] = gatheredStream, ["text"] = gathered.ToString() });
            gathered.Clear();
        }
    }
}
