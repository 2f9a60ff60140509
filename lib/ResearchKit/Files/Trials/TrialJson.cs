using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ResearchKit;

/// <summary>Writes a trial's settings and result as JSON, and refuses what would not come back whole.</summary>
internal static class TrialJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseHiddenState } },
    };

    public static string Of<T>(T value)
    {
        try
        {
            return JsonSerializer.Serialize(value, Options);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new ArgumentException($"{Advice(value?.GetType() ?? typeof(T))} {error.Message}", error);
        }
    }

    /// <summary>Writing the value again shows whether the type has gained, lost or dropped a member.</summary>
    public static bool TryRead<T>(string json, out T value)
    {
        try
        {
            value = JsonSerializer.Deserialize<T>(json, Options)!;
            return JsonSerializer.Serialize(value, Options) == json;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            value = default!;
            return false;
        }
    }

    public static string Advice(Type type) =>
        $"A {type.Name} does not survive being stored. Use a record of numbers, text and arrays.";

    // Two different values of such a type would be written alike, and so share a trial.
    private static void RefuseHiddenState(JsonTypeInfo type)
    {
        var isOwnObject = type.Kind == JsonTypeInfoKind.Object && type.Type != typeof(object);
        if (!isOwnObject || Nullable.GetUnderlyingType(type.Type) is not null)
            return;
        if (type.Properties.Count == 0 || type.Type.IsAbstract)
            throw new ArgumentException(
                $"{type.Type.Name} is abstract or has no public members, so a trial cannot be stored by it. "
                    + "Use its name or its numbers."
            );
    }
}
