using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ResearchKit.Jupyter;

/// <summary>Jupyter's connection file: where the kernel listens, and the key that signs every message.</summary>
internal sealed class Connection(string path, JsonObject settings)
{
    public byte[] Key => Encoding.UTF8.GetBytes(Setting("key"));

    /// <summary>Whoever can send a message can run code, so only signed messages on loopback are accepted.</summary>
    /// <exception cref="InvalidDataException">The file asks for anything else.</exception>
    public static Connection Read(string path)
    {
        var connection = new Connection(path, Parse(path));
        var (transport, ip) = (connection.Setting("transport"), connection.Setting("ip"));
        if (transport != "tcp" || !IPAddress.TryParse(ip, out var address) || !IPAddress.IsLoopback(address))
            throw new InvalidDataException(
                $"{path} asks for {transport}://{ip}, but this kernel listens only on loopback, as tcp://127.0.0.1."
            );
        if (connection.Setting("signature_scheme") != "hmac-sha256" || connection.Key.Length == 0)
            throw new InvalidDataException($"{path} must give a key and the signature scheme hmac-sha256.");
        return connection;
    }

    /// <summary>The address of the socket called shell, control, iopub, stdin or hb.</summary>
    public string Address(string socket) => $"tcp://{Setting("ip")}:{Setting($"{socket}_port")}";

    private static JsonObject Parse(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonObject>(File.ReadAllText(path)) ?? [];
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{path} is not a connection file: {error.Message}", error);
        }
    }

    private string Setting(string name) =>
        settings[name]?.ToString() ?? throw new InvalidDataException($"{path} lacks the setting '{name}'.");
}
