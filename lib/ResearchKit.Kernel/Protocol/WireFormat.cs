using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ResearchKit.Jupyter;

/// <summary>
/// A message as ZeroMQ frames: the route, a delimiter, the signature, and then the header, the parent's header, the
/// metadata and the content as JSON. The signature is the HMAC-SHA256 of those four.
/// </summary>
internal sealed class WireFormat(byte[] key)
{
    private const int SignedFrames = 4;

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();

    public byte[][] Encode(Message message)
    {
        JsonObject[] parts = [message.Header, message.Parent, [], message.Content];
        var signed = Array.ConvertAll(parts, part => Encoding.UTF8.GetBytes(part.ToJsonString()));
        return [.. message.Route, Delimiter, Signature(signed), .. signed];
    }

    /// <summary>The message, or null if it is malformed or was not signed with the key.</summary>
    public Message? Decode(MessageChannel channel, byte[][] frames)
    {
        var delimiter = Array.FindIndex(frames, frame => frame.AsSpan().SequenceEqual(Delimiter));
        var signed = frames.Skip(delimiter + 2).Take(SignedFrames).ToArray();
        if (delimiter < 0 || signed.Length < SignedFrames)
            return null;
        if (!CryptographicOperations.FixedTimeEquals(frames[delimiter + 1], Signature(signed)))
            return null;
        try
        {
            var parts = Array.ConvertAll(signed, frame => JsonSerializer.Deserialize<JsonObject>(frame) ?? []);
            return new Message(channel, Header: parts[0], Parent: parts[1], Content: parts[3])
            {
                Route = frames[..delimiter],
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private byte[] Signature(byte[][] frames)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        foreach (var frame in frames)
            hmac.AppendData(frame);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }
}
