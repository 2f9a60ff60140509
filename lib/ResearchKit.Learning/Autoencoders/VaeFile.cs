using System.Security.Cryptography;
using System.Text.Json;

namespace ResearchKit.Learning;

/// <summary>A <see cref="Vae"/> on disk. The checksum covers the values, not their layout, so an editor's reformatting does no harm.</summary>
internal static class VaeFile
{
    private const string Format = "researchkit-vae";
    private const int Version = 1;

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase };

    public static void Write(string path, VaeWeights weights) =>
        AtomicFile.Write(Checked(path), JsonSerializer.SerializeToUtf8Bytes(new { format = Format, version = Version, sha256 = Checksum(weights), model = weights }, Json));

    public static Vae Read(string path)
    {
        using var reader = new StreamReader(Checked(path));
        var start = new char[256];
        var head = new string(start, 0, reader.ReadBlock(start));
        var foreign = new InvalidDataException($"{path} is not a VAE saved by ResearchKit. Name a file that Vae.Save wrote.");
        if (!head.TrimStart().StartsWith('{'))
            throw foreign;
        try
        {
            var file = JsonSerializer.Deserialize<Envelope>(head + reader.ReadToEnd(), Json);
            if (file?.Format != Format)
                throw foreign;
            if (file.Version != Version)
                throw new InvalidDataException($"{path} is a VAE of file version {file.Version}, and this ResearchKit reads version {Version}. Use the ResearchKit that saved it, or train again.");
            return file.Model.Deserialize<VaeWeights>(Json) is { } weights && Checksum(weights) == file.Sha256 ? new Vae(weights) : throw Damaged(path, "its values do not match its checksum");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw head.Contains(Format, StringComparison.Ordinal) ? Damaged(path, $"it is cut short or garbled{(error is JsonException { Path: { Length: > 1 } at } ? $" at {at}" : "")}") : foreign;
        }
    }

    private static string Checked(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return Directory.Exists(path) ? throw new IOException($"{path} is a folder. Name a file in it.") : path;
    }

    private static InvalidDataException Damaged(string path, string how) => new($"{path} is damaged: {how}. Restore it, or train and save again.");

    private static string Checksum(VaeWeights weights) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(weights, Json)));

    private sealed record Envelope(string? Format, int Version, string? Sha256, JsonElement Model);
}
