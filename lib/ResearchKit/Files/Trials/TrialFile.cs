using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>The file of one trial, named after its kind and a hash of its settings.</summary>
internal sealed partial class TrialFile
{
    private const int Format = 2;
    private const int HashLength = 24;

    private readonly string kind;
    private readonly string key;

    public TrialFile(string folder, string kind, object settings)
    {
        if (!KindName().IsMatch(Guard.NotNull(kind)))
            throw new ArgumentException(
                $"The trial kind '{kind}' must be lower-case words joined by - or /.",
                nameof(kind)
            );
        this.kind = kind;
        key = TrialJson.Of(settings);
        Name = $"{kind}/{Hash(key)[..HashLength]}";
        Folder = System.IO.Path.Combine(folder, Name);
    }

    /// <summary><c>KIND/HASH</c>.</summary>
    public string Name { get; }

    /// <summary>A folder for a long trial's own files, such as checkpoints.</summary>
    public string Folder { get; }

    public string Path => Folder + ".json";

    /// <summary>The result, and the version of the code that made it; null unless the file is whole.</summary>
    public (TResult Result, int Version)? Read<TResult>()
    {
        if (Parse() is not { Result.ValueKind: not JsonValueKind.Undefined } content)
            return null;
        var json = content.Result.GetRawText();

        // Format 1 has no version, and so counts as older than any.
        var (version, checkedText) = content.Format switch
        {
            1 => (0, kind + key + json),
            Format => (content.Version, CheckedText(content.Version, json)),
            _ => (0, null),
        };
        var isWhole = checkedText is not null && content.Sha256 == Hash(checkedText);
        return isWhole && TrialJson.TryRead<TResult>(json, out var result) ? (result, version) : null;
    }

    /// <summary>Returns the result as it will be read, which makes a first run and a resumed one the same.</summary>
    public TResult Write<TResult>(TResult result, int version)
    {
        var json = TrialJson.Of(result);
        if (!TrialJson.TryRead<TResult>(json, out var stored))
            throw new ArgumentException(TrialJson.Advice(typeof(TResult)));
        var heading = $"\"format\":{Format},\"kind\":\"{kind}\",\"version\":{version}";
        var checksum = Hash(CheckedText(version, json));
        AtomicFile.Write(Path, $$"""{{{heading}},"parameters":{{key}},"result":{{json}},"sha256":"{{checksum}}"}""");
        return stored;
    }

    private string CheckedText(int version, string json) => $"{kind} {version} {key} {json}";

    private Content? Parse()
    {
        try
        {
            return File.Exists(Path)
                ? JsonSerializer.Deserialize<Content>(File.ReadAllText(Path), JsonSerializerOptions.Web)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"^[a-z0-9]+([-/][a-z0-9]+)*\z")]
    private static partial Regex KindName();

    private sealed record Content(int Format, int Version, JsonElement Result, string? Sha256);
}
