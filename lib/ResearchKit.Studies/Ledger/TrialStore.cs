using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace ResearchKit.Studies;

/// <summary>
/// Finished trials, one JSON file each, named after the kind and a hash of the parameters. Items that ask for the same
/// trial share it. Safe for several threads and processes.
/// </summary>
/// <param name="folder">Where they are kept.</param>
/// <param name="takes">
/// Whether this process computes the unfinished trial of a name, <c>KIND/HASH</c>. By default it takes all.
/// </param>
internal sealed partial class TrialStore(string folder, Predicate<string>? takes = null)
{
    private const int Format = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseHiddenState } },
    };

    // A trial under way cannot wait for other processes, so it computes those that it asks for.
    private readonly AsyncLocal<bool> isWithinTrial = new();

    public TResult GetOrCompute<TResult>(
        string kind,
        object parameters,
        Func<TResult> compute,
        Action<string> log,
        CancellationToken cancellation
    )
    {
        if (!KindName().IsMatch(kind))
            throw new ArgumentException(
                $"The trial kind '{kind}' must be lower-case words joined by - or /.",
                nameof(kind)
            );
        cancellation.ThrowIfCancellationRequested();
        var key = JsonSerializer.Serialize(parameters, Json);
        var path = FolderOf(kind, parameters) + ".json";
        var exists = File.Exists(path);
        if (exists && TryLoad<TResult>(path, kind, key, out var stored))
            return stored;
        Take(kind, parameters);
        if (exists)
            log($"{path} is damaged or in another format; computing it again");

        log($"{kind} {parameters}");
        var result = JsonSerializer.Serialize(WithinTrial(compute), Json);
        // A cancelled solve returns its best plan so far, which must not pass for a finished trial.
        cancellation.ThrowIfCancellationRequested();
        // Handing back what was stored makes a first run and a resumed one the same.
        if (!TryRead<TResult>(result, out var value))
            throw new ArgumentException(
                $"A {typeof(TResult).Name} does not survive being stored. Return a record of numbers, text and arrays.",
                nameof(compute)
            );
        AtomicFile.Write(
            path,
            $$"""
            {"format":{{Format}},"kind":"{{kind}}","parameters":{{key}},"result":{{result}},"sha256":"{{Hash(
                kind + key + result
            )}}"}
            """
        );
        return value;
    }

    /// <summary>A folder for a long trial's own files, such as checkpoints.</summary>
    public string FolderOf(string kind, object parameters) => Path.Combine(folder, Name(kind, parameters));

    /// <summary>Comes before the work of an unfinished trial. One that keeps its own files calls it itself.</summary>
    /// <exception cref="UnfinishedTrialsException">The trial is another process's.</exception>
    public void Take(string kind, object parameters)
    {
        if (takes is not null && !isWithinTrial.Value && Name(kind, parameters) is var name && !takes(name))
            throw new UnfinishedTrialsException(name);
    }

    private static string Name(string kind, object parameters) =>
        $"{kind}/{Hash(JsonSerializer.Serialize(parameters, Json))[..24]}";

    private TResult WithinTrial<TResult>(Func<TResult> compute)
    {
        var before = isWithinTrial.Value;
        isWithinTrial.Value = true;
        try
        {
            return compute();
        }
        finally
        {
            isWithinTrial.Value = before;
        }
    }

    private static bool TryLoad<TResult>(string path, string kind, string key, out TResult value)
    {
        value = default!;
        try
        {
            var file = JsonSerializer.Deserialize<TrialFile>(File.ReadAllText(path), JsonSerializerOptions.Web);
            if (file is not { Format: Format, Result.ValueKind: not JsonValueKind.Undefined })
                return false;
            var result = file.Result.GetRawText();
            return file.Sha256 == Hash(kind + key + result) && TryRead(result, out value);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // Writing the value again shows whether the type has gained, lost or dropped a member.
    private static bool TryRead<TResult>(string json, out TResult value)
    {
        try
        {
            value = JsonSerializer.Deserialize<TResult>(json, Json)!;
            return JsonSerializer.Serialize(value, Json) == json;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            value = default!;
            return false;
        }
    }

    // Two different values of such a type would be written alike, and so share a trial.
    private static void RefuseHiddenState(JsonTypeInfo type)
    {
        if (
            type.Kind != JsonTypeInfoKind.Object
            || type.Type == typeof(object)
            || Nullable.GetUnderlyingType(type.Type) is not null
        )
            return;
        if (type.Properties.Count == 0 || type.Type.IsAbstract)
            throw new ArgumentException(
                $"{type.Type.Name} is abstract or has no public members, so a trial cannot be stored by it. "
                    + "Use its name or its numbers."
            );
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"^[a-z0-9]+([-/][a-z0-9]+)*\z")]
    private static partial Regex KindName();

    private sealed record TrialFile(int Format, JsonElement Result, string? Sha256);
}
