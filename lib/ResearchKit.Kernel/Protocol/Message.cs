using System.Text.Json.Nodes;

namespace ResearchKit.Jupyter;

/// <summary>A message of Jupyter's protocol, version 5.3.</summary>
/// <param name="Channel">The way that it came or goes.</param>
/// <param name="Header">Its identity and type.</param>
/// <param name="Parent">The header of the request that caused it.</param>
/// <param name="Content">The fields of its type.</param>
internal sealed record Message(MessageChannel Channel, JsonObject Header, JsonObject Parent, JsonObject Content)
{
    public const string ProtocolVersion = "5.3";

    private static readonly string Session = Guid.NewGuid().ToString();

    public string Type { get; } = Header["msg_type"]?.ToString() ?? "";

    /// <summary>The frames by which ZeroMQ finds the sender of a request.</summary>
    public byte[][] Route { get; init; } = [];

    /// <summary>The answer to this request, for its sender alone.</summary>
    public Message Reply(JsonObject content) =>
        Child(Channel, Type.Replace("_request", "_reply", StringComparison.Ordinal), content) with
        {
            Route = Route,
        };

    /// <summary>An effect of this request, for every client.</summary>
    public Message Broadcast(string type, JsonObject content) => Child(MessageChannel.IOPub, type, content);

    private Message Child(MessageChannel channel, string type, JsonObject content)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = Session,
            ["username"] = "kernel",
            ["date"] = DateTime.UtcNow,
            ["msg_type"] = type,
            ["version"] = ProtocolVersion,
        };
        return new Message(channel, header, Header, content);
    }
}
