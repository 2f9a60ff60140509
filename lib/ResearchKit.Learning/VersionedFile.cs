using System.Security.Cryptography;
using System.Text.Json;
using static ResearchKit.Learning.VersionedFile;

namespace ResearchKit.Learning;

/// <summary>The JSON in which models are stored.</summary>
internal static class VersionedFile
{
    public static JsonSerializerOptions Json { get; } = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase };

    public static string Checksum<T>(T value) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(value, Json)));
}

/// <summary>
/// A model on disk. The checksum covers the values, not their layout, so an editor's reformatting does no harm.
/// </summary>
/// <param name="format">Its name in the file.</param>
/// <param name="version">The version of its layout.</param>
/// <param name="noun">What messages call it, with its article.</param>
/// <param name="writer">The method that writes such files.</param>
internal sealed class VersionedFile<T>(string format, int version, string noun, string writer)
{
    public void Write(string path, T model) =>
        AtomicFile.Write(
            Checked(path),
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    format,
                    version,
                    sha256 = Checksum(model),
                    model,
                },
                Json
            )
        );

    public T Read(string path)
    {
        using var stream = File.OpenRead(Checked(path));
        return Read(stream, path);
    }

    public T Read(Stream stream, string path)
    {
        using var reader = new StreamReader(stream);
        var start = new char[256];
        var head = new string(start, 0, reader.ReadBlock(start));
        var foreign = new InvalidDataException(
            $"{path} is not {noun} saved by ResearchKit. Name a file that {writer} wrote."
        );
        if (!head.TrimStart().StartsWith('{'))
            throw foreign;
        try
        {
            var file = JsonSerializer.Deserialize<Envelope>(head + reader.ReadToEnd(), Json);
            if (file?.Format != format)
                throw foreign;
            if (file.Version != version)
                throw new InvalidDataException(
                    $"{path} is {noun} of file version {file.Version}, and this ResearchKit reads version "
                        + $"{version}. Use the ResearchKit that saved it, or train again."
                );
            return file.Model.Deserialize<T>(Json) is { } model && Checksum(model) == file.Sha256
                ? model
                : throw Damaged(path, "its values do not match its checksum");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw head.Contains(format, StringComparison.Ordinal)
                ? Damaged(
                    path,
                    "it is cut short or "
                        + $"garbled{(error is JsonException { Path: { Length: > 1 } at } ? $" at {at}" : "")}"
                )
                : foreign;
        }
    }

    private static string Checked(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return Directory.Exists(path) ? throw new IOException($"{path} is a folder. Name a file in it.") : path;
    }

    private static InvalidDataException Damaged(string path, string how) =>
        new($"{path} is damaged: {how}. Restore it, or train and save again.");

    private sealed record Envelope(string? Format, int Version, string? Sha256, JsonElement Model);
}
